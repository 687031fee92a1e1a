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

/** Ties an answer to the very load that it was given for, so that no status can end up beside another mail. */
export class ReadingPanes {
  readonly #extension: Extension;
  readonly #listeners: Listeners;
  readonly #answers = new WeakMap<object, Displayed & { subject: string | null }>();

  constructor(extension: Extension, listeners: Listeners) {
    this.#extension = extension;
    this.#listeners = listeners;
  }

  /** Returns the way to undo. */
  install(): () => void {
    const { windowTracker } = ChromeUtils.importESModule("resource://gre/modules/ExtensionParent.sys.mjs")
      .ExtensionParent.apiManager.global;
    const onChange = ({ target }: Event): void => {
      const { id } = this.#extension.tabManager.getWrapper((target as MessageWindow).tabOrWindow);
      this.#listeners.tell("onDisplayChanged", id);
    };
    for (const type of PANE_EVENTS) windowTracker.addListener(type, onChange);
    return () => {
      for (const type of PANE_EVENTS) windowTracker.removeListener(type, onChange);
    };
  }

  remember(channel: MailChannel, { note, subject }: IncomingAnswer, byThunderbird: boolean): void {
    this.#answers.set(channel, { note, byThunderbird, subject: byThunderbird ? null : subject });
  }

  displayed(tabId: number): Displayed | null {
    const pane = messageWindowIn(this.#extension.tabManager.get(tabId).nativeTab);
    const channel = pane?.msgLoaded ? pane.getMessagePaneBrowser().docShell?.currentDocumentChannel : null;
    const answer = channel && this.#answers.get(channel);
    if (!pane || !answer) return null;
    const subjectBox = pane.document.getElementById("expandedsubjectBox");
    if (subjectBox && answer.subject !== null) Object.assign(subjectBox, { headerValue: answer.subject });
    return { note: answer.note, byThunderbird: answer.byThunderbird };
  }
}

/** A mail tab, a message tab and a message window each nest it differently. */
function messageWindowIn(nativeTab: NativeTab): MessageWindow | null {
  const content = nativeTab.chromeBrowser?.contentWindow ?? nativeTab;
  const pane = content.messageBrowser?.contentWindow ?? content;
  return "getMessagePaneBrowser" in pane ? (pane as MessageWindow) : null;
}
