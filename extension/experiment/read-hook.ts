/** Takes over the slot where Thunderbird's MIME parser asks JavaScript to decrypt or verify a part. */
import { concat, fromBinaryString, toBinaryString } from "../../shared/base/bytes.ts";
import type { Incoming, IncomingAnswer, Purpose } from "../bridge.ts";
import { replaceComponent } from "./components.ts";
import {
  ChromeUtils,
  Ci,
  component,
  Components,
  composeWindows,
  IOUtils,
  Services,
  type Extension,
  type Factory,
  type Keyring,
  type MessageHeader,
  type MimeProxy,
  type StreamListener,
  type Supports,
} from "./gecko.ts";
import type { Listeners } from "./listeners.ts";
import type { ReadingPanes } from "./reading-panes.ts";
import { smimeFormOf, standIn } from "./smime-parts.ts";

const HANDLER = "@mozilla.org/mime/pgp-mime-js-decrypt;1";
const ENCRYPTED_URLS = "@mozilla.org/messenger-smime/smime-encrypted-uris-service;1";

export class ReadHook {
  readonly #extension: Extension;
  readonly #listeners: Listeners;
  readonly #panes: ReadingPanes;

  constructor(extension: Extension, listeners: Listeners, panes: ReadingPanes) {
    this.#extension = extension;
    this.#listeners = listeners;
    this.#panes = panes;
  }

  /** Throws if Thunderbird is not built as expected. Returns the way to undo. */
  install(): () => void {
    component(ENCRYPTED_URLS);
    if (typeof keyring().getAllKeys !== "function") throw new Error("EnigmailKeyRing.getAllKeys is missing");
    const builtIn = Components.manager.getClassObjectByContractID(HANDLER, Ci.nsIFactory);
    return replaceComponent(HANDLER, { createInstance: (iid) => this.#handler(builtIn).QueryInterface(iid) });
  }

  #handler(builtInFactory: Factory): StreamListener & Supports {
    const builtIn = builtInFactory.createInstance(Ci.nsIStreamListener);
    const reader = component("@mozilla.org/binaryinputstream;1").createInstance(Ci.nsIBinaryInputStream);
    const lines: string[] = [];
    let purpose: Purpose | null = null;
    let isPassedOn = false;
    return {
      QueryInterface: ChromeUtils.generateQI(["nsIStreamListener", "nsIRequestObserver"]),
      onStartRequest(request) {
        const proxy = request.QueryInterface(Ci.nsIPgpMimeProxy);
        purpose = purposeOf(proxy);
        isPassedOn = !purpose && !smimeFormOf(proxy);
        if (isPassedOn) builtIn.onStartRequest(request);
      },
      onDataAvailable(request, stream, offset, count) {
        if (isPassedOn) builtIn.onDataAvailable(request, stream, offset, count);
        // Reading no bytes from this stream keeps the main thread busy for seconds.
        else if (count > 0) {
          reader.setInputStream(stream);
          lines.push(reader.readBytes(count));
        }
      },
      onStopRequest: (request, status) => {
        const proxy = request.QueryInterface(Ci.nsIPgpMimeProxy);
        const body = lines.join("");
        const opened = purpose && this.#open(proxy, purpose, body);
        const output = opened ?? (smimeFormOf(proxy) && standIn(proxy, body));
        if (output) proxy.outputDecryptedData(output, output.length);
        if (output !== null) return;
        if (!isPassedOn) replay(builtIn, request, lines);
        builtIn.onStopRequest(request, status);
      },
    };
  }

  /** What the parser is to get. Null when the add-on leaves the part alone. */
  #open(proxy: MimeProxy, purpose: Purpose, body: string): string | null {
    const header = headerOf(proxy);
    const { mailChannel, messageURI } = proxy;
    const messageId = header?.folder ? (this.#extension.messageManager.convert(header)?.id ?? null) : null;
    const quoteFor = purpose === "quote" ? this.#quotingWindow(header) : null;
    const reading =
      body === "" && !header?.folder
        ? readFile(proxy)
        : Promise.resolve(concat([outerHeaders(proxy, header), fromBinaryString(body)]));
    const answer = waitFor(
      reading.then((message) => this.#listeners.ask("onIncoming", { purpose, messageId, quoteFor, message })),
    );
    if (!answer) return null;

    const isSmime = smimeFormOf(proxy) !== null;
    const entity = answer.yields && !isSmime && hasOwnKeyring() ? null : answer.entity;
    if (purpose === "display" && mailChannel) {
      const help = answer.byThunderbird ? "decrypted" : "no";
      this.#panes.remember(mailChannel, answer, entity || isSmime ? help : "handled");
    }
    if (!entity) return null;
    const encrypted = component(ENCRYPTED_URLS).getService(Ci.nsIEncryptedSMIMEURIsService);
    if (answer.confidential && messageURI) encrypted.rememberEncrypted(messageURI.spec);
    // This other address of the mail is what switches on Thunderbird's own encryption in a reply.
    if (answer.byThunderbird && header?.folder)
      encrypted.rememberEncrypted(header.folder.getUriForMsg(header));
    return toBinaryString(entity);
  }

  /** The newest reply to this mail. Without one, it is the "Quote Message" command of the window in front. */
  #quotingWindow(header: MessageHeader | null): Incoming["quoteFor"] {
    const uri = header?.folder?.getUriForMsg(header);
    const window =
      composeWindows().findLast(
        ({ gMsgCompose, composeEditorReady }) => !composeEditorReady && gMsgCompose?.originalMsgURI === uri,
      ) ?? Services.wm.getMostRecentWindow("msgcompose");
    return (
      window && {
        tabId: this.#extension.tabManager.getWrapper(window).id,
        builtInEncrypts: window.gSendEncrypted,
      }
    );
  }
}

/** Null for all that must not see plaintext: the search index, filters, other add-ons, and any part but the top one. */
function purposeOf(proxy: MimeProxy): Purpose | null {
  const { contentType, mimePart, messageURI, mailChannel } = proxy;
  const isProtected =
    smimeFormOf(proxy) !== null || /application\/pgp-(encrypted|signature)/i.test(contentType);
  if (!messageURI || mimePart !== "1" || !isProtected) return null;
  const { spec } = messageURI;
  const mode = /[?&]header=([^&]*)/.exec(spec)?.[1];
  if (mode === "quotebody" || mode === "quote") return "quote";
  if (mode === "print" || mode === "saveas") return "part";
  if (mode !== undefined || /[?&]emitter=/.test(spec)) return null;
  const isRaw = /[?&]outputformat=/.test(spec);
  // Only the parse that fills a compose window has no channel.
  if (!mailChannel && !isRaw) return "edit";
  // Raw format is how an attached mail is fetched, and also how a whole mail is copied as it is.
  if (/[?&]part=/.test(spec)) return "part";
  if (isRaw) return null;
  return mailChannel?.listener ? "display" : "part";
}

function headerOf({ messageURI }: MimeProxy): MessageHeader | null {
  try {
    return messageURI?.QueryInterface(Ci.nsIMsgMessageUrl).messageHeader ?? null;
  } catch {
    // A mail in a file has none.
    return null;
  }
}

/** For an editor the parser holds S/MIME back, and the add-on can fetch only what lies in a folder. */
async function readFile({ messageURI }: MimeProxy): Promise<Uint8Array> {
  const spec = messageURI?.spec.replace(/^mailbox:/, "file:") ?? "";
  return IOUtils.read(Services.io.newURI(spec).QueryInterface(Ci.nsIFileURL).file.path);
}

/** The signer is compared with the sender that the user sees, so that is where From comes from. */
function outerHeaders(proxy: MimeProxy, header: MessageHeader | null): string {
  const { contentType, mailChannel } = proxy;
  // The parser has undone the transfer encoding, and goes by the file name where the type says nothing.
  const structure =
    smimeFormOf(proxy) === "whole"
      ? [
          `Content-Type: ${contentType.replace(/^[^;]*/, "application/pkcs7-mime")}`,
          "Content-Transfer-Encoding: binary",
        ]
      : [`Content-Type: ${contentType}`];
  const { headerNames = [], headerValues = [] } = mailChannel ?? {};
  const shown = headerNames.flatMap((name, i) =>
    /^(from|autocrypt)$/i.test(name) ? [`${name}: ${headerValues[i] ?? ""}`] : [],
  );
  const fields = [...(shown.length > 0 ? shown : [`From: ${header?.author ?? ""}`]), ...structure];
  return `${fields.map((field) => field.replace(/[\r\n]+/g, " ")).join("\r\n")}\r\n\r\n`;
}

/** The parser cannot wait, so the event loop runs on inside it. */
function waitFor(asking: Promise<IncomingAnswer | undefined>): IncomingAnswer | undefined {
  const outcome: { answer?: IncomingAnswer | undefined; isDone?: true } = {};
  asking.then(
    (answer) => Object.assign(outcome, { answer, isDone: true }),
    () => Object.assign(outcome, { isDone: true }),
  );
  Services.tm.spinEventLoopUntilOrQuit("sealpost:open", () => outcome.isDone === true);
  return outcome.answer;
}

function keyring(): Keyring {
  return ChromeUtils.importESModule("chrome://openpgp/content/modules/keyRing.sys.mjs").EnigmailKeyRing;
}

function hasOwnKeyring(): boolean {
  const usesGnuPg = Services.prefs.getBoolPref("mail.openpgp.allow_external_gnupg", false);
  return (
    usesGnuPg ||
    keyring()
      .getAllKeys()
      .keyList.some(({ secretAvailable }) => secretAvailable)
  );
}

function replay(handler: StreamListener, request: Supports, lines: readonly string[]): void {
  handler.onStartRequest(request);
  const stream = component("@mozilla.org/io/string-input-stream;1").createInstance(Ci.nsIStringInputStream);
  for (const line of lines) {
    stream.setByteStringData(line);
    handler.onDataAvailable(request, stream, 0, line.length);
  }
}
