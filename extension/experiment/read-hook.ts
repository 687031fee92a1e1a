/** Takes over the slot where Thunderbird's MIME parser asks JavaScript to decrypt or verify a part. */
import { concat, fromBinaryString, toBinaryString } from "../../shared/base/bytes.ts";
import type { IncomingAnswer, Purpose } from "../bridge.ts";
import {
  ChromeUtils,
  Ci,
  component,
  Components,
  composeWindows,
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
    const registrar = Components.manager.QueryInterface(Ci.nsIComponentRegistrar);
    const builtInId = registrar.contractIDToCID(HANDLER);
    const builtIn = Components.manager.getClassObjectByContractID(HANDLER, Ci.nsIFactory);
    const id = Services.uuid.generateUUID();
    const factory: Factory = { createInstance: (iid) => this.#handler(builtIn).QueryInterface(iid) };
    registrar.registerFactory(id, "Sealpost", HANDLER, factory);
    return () => {
      registrar.unregisterFactory(id, factory);
      registrar.registerFactory(builtInId, "", HANDLER, null);
    };
  }

  #handler(builtInFactory: Factory): StreamListener & Supports {
    const builtIn = builtInFactory.createInstance(Ci.nsIStreamListener);
    const reader = component("@mozilla.org/binaryinputstream;1").createInstance(Ci.nsIBinaryInputStream);
    const lines: string[] = [];
    let purpose: Purpose | null = null;
    return {
      QueryInterface: ChromeUtils.generateQI(["nsIStreamListener", "nsIRequestObserver"]),
      onStartRequest(request) {
        purpose = purposeOf(request.QueryInterface(Ci.nsIPgpMimeProxy));
        if (!purpose) builtIn.onStartRequest(request);
      },
      onDataAvailable(request, stream, offset, count) {
        if (!purpose) builtIn.onDataAvailable(request, stream, offset, count);
        // Reading no bytes from this stream keeps the main thread busy for seconds.
        else if (count > 0) {
          reader.setInputStream(stream);
          lines.push(reader.readBytes(count));
        }
      },
      onStopRequest: (request, status) => {
        if (purpose && this.#open(request.QueryInterface(Ci.nsIPgpMimeProxy), purpose, lines)) return;
        if (purpose) replay(builtIn, request, lines);
        builtIn.onStopRequest(request, status);
      },
    };
  }

  /** False when the part is left to Thunderbird. */
  #open(proxy: MimeProxy, purpose: Purpose, lines: readonly string[]): boolean {
    const header = headerOf(proxy);
    const { mailChannel, messageURI } = proxy;
    const asking = this.#listeners.ask("onIncoming", {
      purpose,
      messageId: header?.folder ? (this.#extension.messageManager.convert(header)?.id ?? null) : null,
      composeTabId: purpose === "quote" ? this.#quotingTab(header) : null,
      message: concat([outerHeaders(proxy, header), fromBinaryString(lines.join(""))]),
    });
    const answer = waitFor(asking);
    if (!answer) return false;

    const entity = answer.yields && hasOwnKeyring() ? null : answer.entity;
    if (purpose === "display" && mailChannel) this.#panes.remember(mailChannel, answer, entity === null);
    if (!entity) return false;
    if (answer.confidential && messageURI) {
      component(ENCRYPTED_URLS)
        .getService(Ci.nsIEncryptedSMIMEURIsService)
        .rememberEncrypted(messageURI.spec);
    }
    const output = toBinaryString(entity);
    proxy.outputDecryptedData(output, output.length);
    return true;
  }

  /** The newest reply to this mail. Without one, it is the "Quote Message" command of the window in front. */
  #quotingTab(header: MessageHeader | null): number | null {
    const uri = header?.folder?.getUriForMsg(header);
    const window =
      composeWindows().findLast(
        ({ gMsgCompose, composeEditorReady }) => !composeEditorReady && gMsgCompose?.originalMsgURI === uri,
      ) ?? Services.wm.getMostRecentWindow("msgcompose");
    return window && this.#extension.tabManager.getWrapper(window).id;
  }
}

/** Null for all that must not see plaintext: the search index, filters, other add-ons, and any part but the top one. */
function purposeOf({ contentType, mimePart, messageURI, mailChannel }: MimeProxy): Purpose | null {
  if (!messageURI || mimePart !== "1" || !/application\/pgp-(encrypted|signature)/i.test(contentType))
    return null;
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

/** The signer is compared with the sender that the user sees, so that is where From comes from. */
function outerHeaders({ contentType, mailChannel }: MimeProxy, header: MessageHeader | null): string {
  const { headerNames = [], headerValues = [] } = mailChannel ?? {};
  const shown = headerNames.flatMap((name, i) =>
    /^(from|autocrypt)$/i.test(name) ? [`${name}: ${headerValues[i] ?? ""}`] : [],
  );
  const fields = [
    ...(shown.length > 0 ? shown : [`From: ${header?.author ?? ""}`]),
    `Content-Type: ${contentType}`,
  ];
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
