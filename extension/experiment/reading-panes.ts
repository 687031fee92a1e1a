import type { Displayed, IncomingAnswer } from "../bridge.ts";
import {
  ChromeUtils,
  type Extension,
  type MailChannel,
  type MessageWindow,
  type NativeTab,
} from "./gecko.ts";
import type { Listeners } from "./listeners.ts";

const PANE_EVENTS = ["MsgLoading", "MsgLoaded"];
/** Loads that the user moved on from never finish. */
const MOST_LOADING = 50;

type Answer = Displayed & { readonly subject: string | null };

/** Ties an answer to the very load that it was given for, so that no status can end up beside another mail. */
export class ReadingPanes {
  readonly #extension: Extension;
  readonly #listeners: Listeners;
  /** By channel while the mail loads. A channel cannot be a weak key, so the loaded document takes its place. */
  readonly #loading = new Map<object, Answer>();
  readonly #loaded = new WeakMap<Document, Answer>();

  constructor(extension: Extension, listeners: Listeners) {
    this.#extension = extension;
    this.#listeners = listeners;
  }

  /** Returns the way to undo. */
  install(): () => void {
    const { windowTracker } = ChromeUtils.importESModule("resource://gre/modules/ExtensionParent.sys.mjs")
      .ExtensionParent.apiManager.global;
    const onChange = ({ type, target }: Event): void => {
      const pane = target as MessageWindow;
      if (type === "MsgLoaded") this.#adopt(pane);
      const { id } = this.#extension.tabManager.getWrapper(pane.tabOrWindow);
      this.#listeners.tell("onDisplayChanged", id);
    };
    for (const type of PANE_EVENTS) windowTracker.addListener(type, onChange);
    return () => {
      for (const type of PANE_EVENTS) windowTracker.removeListener(type, onChange);
    };
  }

  remember(channel: MailChannel, { note, subject }: IncomingAnswer, byThunderbird: boolean): void {
    this.#loading.set(channel, { note, byThunderbird, subject: byThunderbird ? null : subject });
    for (const old of [...this.#loading.keys()].slice(0, -MOST_LOADING)) this.#loading.delete(old);
  }

  /** The protected subject goes into the header pane, and nowhere that is stored. */
  #adopt(pane: MessageWindow): void {
    const { contentDocument, docShell } = pane.getMessagePaneBrowser();
    const channel = docShell?.currentDocumentChannel;
    const answer = channel && this.#loading.get(channel);
    if (!answer) return;
    this.#loading.delete(channel);
    this.#loaded.set(contentDocument, answer);
    const subjectBox = pane.document.getElementById("expandedsubjectBox");
    if (subjectBox && answer.subject !== null) Object.assign(subjectBox, { headerValue: answer.subject });
  }

  displayed(tabId: number): Displayed | null {
    const pane = messageWindowIn(this.#extension.tabManager.get(tabId).nativeTab);
    const answer = pane?.msgLoaded && this.#loaded.get(pane.getMessagePaneBrowser().contentDocument);
    return answer ? { note: answer.note, byThunderbird: answer.byThunderbird } : null;
  }
}

/** A mail tab, a message tab and a message window each nest it differently. */
function messageWindowIn(nativeTab: NativeTab): MessageWindow | null {
  const content = nativeTab.chromeBrowser?.contentWindow ?? nativeTab;
  const pane = content.messageBrowser?.contentWindow ?? content;
  return "getMessagePaneBrowser" in pane ? (pane as MessageWindow) : null;
}
