/**
 * Brings S/MIME parts to the read hook, and stands in for Thunderbird's own handling of those that the add-on does not
 * open. The parser picks a handler by type alone, and its own S/MIME code cannot be given a part back.
 */
import { fromBinaryString, toBinaryString } from "../../shared/base/bytes.ts";
import type { Unwrapped } from "../bridge.ts";
import { ChromeUtils, Ci, component, type MimeProxy } from "./gecko.ts";
import { replaceComponent } from "./components.ts";

const HANDLER_FOR = "@mozilla.org/mimecth;1?type=";
const DECODER = "@mozilla.org/nsCMSDecoderJS;1";
const DETACHED = /^\s*multipart\/signed[^]*application\/(x-)?pkcs7-signature/i;
const ENCRYPTED_MARK = "x-jsemitter-encrypted";
const SIGNED_DATA = "\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02";
const DATA = "\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x01";
const LONGEST_HEAD = 256;

/** Throws if Thunderbird is not built as expected. Returns the way to undo. */
export function routeSmime(): () => void {
  component(DECODER);
  const lender = component(`${HANDLER_FOR}multipart/encrypted`);
  // Thunderbird drops this handler of multipart/signed when its own code meets an S/MIME signature. It now never does.
  ChromeUtils.importESModule(
    "chrome://openpgp/content/modules/mimeVerify.sys.mjs",
  ).EnigmailVerify.registerPGPMimeHandler();
  const undo = [
    keepSignedMailSearchable(),
    ...["application/pkcs7-mime", "application/x-pkcs7-mime"].map((type) =>
      replaceComponent(HANDLER_FOR + type, { createInstance: (iid) => lender.createInstance(iid) }),
    ),
  ];
  return () => {
    for (const each of undo) each();
  };
}

/** The search index takes whatever has passed that handler for encrypted, and leaves it out. */
function keepSignedMailSearchable(): () => void {
  const { prototype } = ChromeUtils.importESModule(
    "resource:///modules/MimeMessageEmitter.sys.mjs",
  ).MimeMessageEmitter;
  const original = prototype.addHeaderField;
  if (!String(original).includes(ENCRYPTED_MARK))
    throw new Error("MimeMessageEmitter no longer marks encrypted parts");
  prototype.addHeaderField = function (name, value): void {
    const isSignedOnly =
      name === ENCRYPTED_MARK && DETACHED.test(this._curPart?.headers["content-type"]?.[0] ?? "");
    if (!isSignedOnly) original.call(this, name, value);
  };
  return () => {
    prototype.addHeaderField = original;
  };
}

/** Null for OpenPGP. A part that is no multipart can only have come by the route above, whatever it calls itself. */
export function smimeFormOf({ contentType }: MimeProxy): "whole" | "detached" | null {
  if (!/^\s*multipart\//i.test(contentType)) return "whole";
  return DETACHED.test(contentType) ? "detached" : null;
}

/** Whether this is signed-data around plain data. Around anything else, Thunderbird's decoder goes on and may decrypt. */
function isOnlySigned(cms: string): boolean {
  let at = 0;
  /** Steps into a value, and gives its length if that is short. */
  const enter = (): number => {
    const first = cms.charCodeAt(at + 1);
    at += 2 + Math.max(first - 0x80, 0);
    return first < 0x80 ? first : NaN;
  };
  const skip = (): void => {
    const length = enter();
    at += length;
  };
  enter();
  if (!cms.startsWith(SIGNED_DATA, at)) return false;
  // The type, its wrapper and the structure; the version and the digests; the content.
  for (const step of [skip, enter, enter, skip, skip, enter]) step();
  return cms.startsWith(DATA, at) && !Number.isNaN(at);
}

/** Takes one layer off with Thunderbird's own keys. Checks no signature. */
export function unwrap(cms: Uint8Array): Unwrapped | null {
  try {
    const content = Uint8Array.from(component(DECODER).createInstance(Ci.nsICMSDecoderJS).decrypt(cms));
    const wasEncrypted = !isOnlySigned(toBinaryString(cms.subarray(0, LONGEST_HEAD)));
    return content.length > 0 ? { content, wasEncrypted } : null;
  } catch {
    return null;
  }
}

/** What Thunderbird would show: signed content, and for all else an attachment. Nothing is decrypted. */
export function standIn(proxy: MimeProxy, body: string): string {
  const { contentType, mimePart } = proxy;
  if (smimeFormOf(proxy) === "detached") return inMultipart(firstPart(contentType, body));
  if (body === "") return "";
  const signed = mimePart === "1" && isOnlySigned(body) ? unwrap(fromBinaryString(body)) : null;
  return signed ? inMultipart(toBinaryString(signed.content)) : asAttachment(contentType, body);
}

function firstPart(contentType: string, body: string): string {
  const [, quoted, bare] = /;\s*boundary\s*=\s*(?:"([^"]*)"|([^\s;]+))/i.exec(contentType) ?? [];
  const [, part = ""] = `\n${body}`.split(`\n--${quoted ?? bare ?? ""}`);
  return part.slice(part.indexOf("\n") + 1).replace(/\r$/, "");
}

/** Thunderbird shows nothing for a lone text part here. */
function inMultipart(entity: string): string {
  const boundary = `=_${Math.random().toString(16).slice(2)}`;
  return `Content-Type: multipart/mixed; boundary="${boundary}"\r\n\r\n--${boundary}\r\n${entity}\r\n--${boundary}--\r\n`;
}

/** Under a type that does not lead back here. The part's Content-Disposition is not to be had. */
function asAttachment(contentType: string, cms: string): string {
  const parameters = contentType.replace(/^[^;]*/, "").replace(/[\r\n]+/g, " ");
  const name = /;\s*name[*=\s]/i.test(parameters) ? "" : '; name="attachment.p7m"';
  const lines = btoa(cms).replace(/.{1,76}/g, "$&\r\n");
  return `Content-Type: application/cms${parameters}${name}\r\nContent-Transfer-Encoding: base64\r\n\r\n${lines}`;
}
