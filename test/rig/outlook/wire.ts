/** What passes, as JSON, between Outlook and the office.js in one of the add-in's runtimes. */
import type { Method } from "./methods.ts";

export const OUTLOOK_ORIGIN = "https://outlook.office.com";

export type Profile = "web" | "mac" | "classic";

export interface Person {
  name: string;
  address: string;
}

export type ComposeFacts = { mode: "compose"; conversationId: string | null; inReplyTo: string | null };

export type ReadFacts = { mode: "read"; created: number; properties: ReadProperties };

type ReadProperties = Pick<
  Office.MessageRead,
  | "itemId"
  | "itemClass"
  | "internetMessageId"
  | "conversationId"
  | "subject"
  | "normalizedSubject"
  | "from"
  | "sender"
  | "to"
  | "cc"
  | "attachments"
>;

/** What an item tells without a call. */
export type ItemFacts = ComposeFacts | ReadFacts | null;

export interface Start {
  profile: Profile;
  /** The minor version of the Mailbox requirement set. */
  mailbox: number;
  hasNestedAuth: boolean;
  account: Person;
  language: string;
  isDark: boolean;
  /** The ids of the manifest's images. */
  icons: string[];
  roamingSettings: Record<string, unknown>;
  item: ItemFacts;
}

export type Request =
  | { kind: "start" }
  | { kind: "call"; method: Method; args: unknown[] }
  | { kind: "storage"; key: string; value?: string | null }
  | { kind: "auth"; message: string };

export type Outcome = { value?: unknown; error?: Office.Error };

export type FromAddIn =
  | (Request & { id: number })
  | { kind: "ready" }
  | { kind: "completed"; options: unknown }
  | { kind: "crashed"; reason: string }
  | { kind: "violation"; text: string };

export type ToAddIn =
  | ({ kind: "answer"; id: number } & Outcome)
  | { kind: "run"; name: string; source: string }
  | { kind: "event"; args: { type: string } & Record<string, unknown>; item?: ItemFacts };
