/** Protection that a mail's own content type does not announce. It counts only where nothing else is said beside it. */
import { toBinaryString } from "../base/bytes.ts";
import type { Protocol } from "../keys/certificate.ts";
import { isBodyText, nameOf, plainTextOf, readContent } from "../mime/content.ts";
import { contentOf, parsePart, textOf, walk, type Part } from "../mime/part.ts";
import { multipart, retyped, serialise } from "../mime/write.ts";
import { htmlToText } from "./html.ts";

const LAYER = /^multipart\/(signed|encrypted)$/;
const CMS = /^application\/(x-)?pkcs7-mime$/;
const SEQUENCE = "\x30";
const ARMOR = /^-----BEGIN PGP (SIGNED )?MESSAGE-----\s[^]*\n-----END PGP (MESSAGE|SIGNATURE)-----$/;

/** The layer that a server has taken apart or wrapped, as its sender wrote it. */
export function mendedLayer(message: Part): Part | null {
  if (LAYER.test(message.type)) return null;
  const files = filesOfSilent(message);
  return relabelledSignature(message) ?? mixedUp(files) ?? wrappedAsSmime(message, files);
}

/** A rule in Outlook that moves a mail can change its type, and leaves the parameters. */
function relabelledSignature(message: Part): Part | null {
  const { type, parameters, children } = message;
  const isSigned = children.length === 2 && /-signature$/i.test(parameters.get("protocol") ?? "");
  if (type !== "multipart/mixed" || !isSigned) return null;
  return parsePart(serialise(retyped(message, { type: "multipart/signed" })));
}

/** Exchange makes an empty mail with two attachments out of PGP/MIME. Their names and types vary. */
function mixedUp([version, data, ...others]: readonly Part[]): Part | null {
  if (!version || !data || others.length > 0 || !/^\s*Version: 1\s*$/.test(startOf(version))) return null;
  const protocol = "application/pgp-encrypted";
  return parsePart(serialise(multipart("encrypted", [version.raw, data.raw], { protocol })));
}

/** Exchange keeps S/MIME, and signed mail of either protocol, as one attachment. That holds CMS or MIME, whatever its type says. */
function wrappedAsSmime(message: Part, [file, ...others]: readonly Part[]): Part | null {
  if (!file || others.length > 0 || nameOf(file)?.toLowerCase() !== "smime.p7m") return null;
  if (startOf(file).startsWith(SEQUENCE))
    return file === message ? null : parsePart(serialise(retyped(file, { type: "application/pkcs7-mime" })));
  const inner = parsePart(contentOf(file));
  return LAYER.test(inner.type) ? inner : null;
}

/** The attachments of a mail that has no text. */
function filesOfSilent(message: Part): Part[] {
  const parts = [...walk(message)];
  const leaves = parts.filter(({ children }) => children.length === 0);
  const files = leaves.filter((leaf) => !isBodyText(leaf));
  if (files.length === 0 || parts.some(({ type, children }) => LAYER.test(type) && children.length > 0))
    return [];
  return leaves.every((leaf) => files.includes(leaf) || wordsOf(leaf) === "") ? files : [];
}

function startOf(part: Part): string {
  return toBinaryString(contentOf({ ...part, body: part.body.subarray(0, 200) }));
}

function wordsOf(part: Part): string {
  return (part.type === "text/html" ? htmlToText(textOf(part)) : plainTextOf(part)).trim();
}

export interface InlineArmor {
  readonly armored: string;
  readonly isEncrypted: boolean;
}

/** Inline OpenPGP that is the whole of the only body. */
export function inlineArmorOf(message: Part): InlineArmor | null {
  const parts = [...walk(message)];
  if (parts.some(({ type }) => LAYER.test(type))) return null;
  const texts = parts.filter((part) => part.children.length === 0 && isBodyText(part));
  if (!texts.some((part) => /BEGIN(\s|&nbsp;)PGP/.test(textOf(part)))) return null;

  const [passage, ...others] = readContent(message).passages;
  const body = passage?.plain ?? passage?.html;
  // HTML editors put no-break spaces for plain ones.
  const armored = body ? wordsOf(body).replace(/^-----.*/gm, (line) => line.replaceAll("\u00a0", " ")) : "";
  const blocks = armored.match(/^-----END PGP /gm)?.length;
  if (others.length > 0 || blocks !== 1 || !ARMOR.test(armored)) return null;
  return { armored, isEncrypted: armored.startsWith("-----BEGIN PGP MESSAGE") };
}

export interface Disguise {
  readonly protocol: Protocol;
  readonly isEncrypted: boolean;
  /** What a server has taken apart or wrapped. Null for inline OpenPGP. */
  readonly layer: Part | null;
}

/** For a client that must tell without the host. CMS is taken for encrypted unless it says otherwise. */
export function disguisedProtection(message: Part): Disguise | null {
  const layer = mendedLayer(message);
  if (!layer) {
    const inline = inlineArmorOf(message);
    return inline && { protocol: "openpgp", isEncrypted: inline.isEncrypted, layer };
  }
  const { type, parameters } = layer;
  const isSmime = CMS.test(type) || /pkcs7/i.test(parameters.get("protocol") ?? "");
  return {
    protocol: isSmime ? "smime" : "openpgp",
    isEncrypted: type !== "multipart/signed" && parameters.get("smime-type")?.toLowerCase() !== "signed-data",
    layer,
  };
}
