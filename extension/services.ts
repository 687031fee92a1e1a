/** What the add-on's pages may ask of its background page. */
import type { Trace } from "../shared/autocrypt/traces.ts";
import type { Notice } from "../shared/i18n/translator.ts";
import type { Approval, Piece, Switches, Wishes } from "../shared/mail/model.ts";
import type { Status } from "../shared/mail/status.ts";
import type { Method, Question } from "../shared/protocol/methods.ts";
import type { Selection } from "./archive-orders.ts";

/** Each dialog window, with what it is given and what it gives back. Closing it gives null. */
export interface Dialogs {
  confirm: { input: { message: Uint8Array; wishes: Wishes }; output: Approval };
  question: { input: Question; output: string };
  decrypt: { input: { scope: string; selection: Selection }; output: null };
  alert: { input: Notice; output: null };
}

export type View = keyof Dialogs | "home" | "compose" | "status" | "search" | "reader";

export function pageUrl(view: View): string {
  return `page.html?view=${view}`;
}

/** What is known about the mail in a reading pane. */
export type PaneStatus =
  | { kind: "loading" }
  | { kind: "unprotected"; pieces: readonly Piece[] }
  | { kind: "checked"; status: Status; pieces: readonly Piece[] }
  | { kind: "unchecked"; reason: Notice }
  | { kind: "thunderbird" };

export interface ReaderInput {
  message: Uint8Array;
  fragments: Uint8Array[];
  start: Piece | undefined;
}

export interface Services {
  engine(method: Method, params: unknown): Promise<unknown>;
  faults(): Promise<string[]>;
  dialogInput(id: string): unknown;
  dialogOutput(id: string, output: unknown): void;
  composeState(tabId: number): Promise<{ switches: Switches; message: Uint8Array; isReply: boolean }>;
  leaveOutQuote(tabId: number): Promise<Switches>;
  findTrace(address: string): Promise<Trace>;
  fileInInbox(address: string, message: Uint8Array): Promise<boolean>;
  setSwitches(tabId: number, switches: Switches): Promise<void>;
  paneStatus(tabId: number): Promise<PaneStatus>;
  showFormatted(tabId: number): Promise<void>;
  openReader(tabId: number, piece: Piece | undefined): Promise<void>;
  readerInput(id: string): ReaderInput;
  attach(tabId: number, file: { name: string; type: string; content: Uint8Array }): Promise<void>;
  openHome(): Promise<void>;
}

export interface ServiceRequest {
  name: keyof Services;
  args: unknown[];
}

/** Exceptions lose their code on the way between pages, so they travel as values. */
export type ServiceReply = { result: unknown } | { error: Notice };
