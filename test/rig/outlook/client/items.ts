/** A message while it is open, in the reading pane or in a compose form. */
import { randomUUID } from "node:crypto";
import { converted, detailsOf, personOf, type Attachment, type Draft, type Recipient } from "../message.ts";
import type { Received } from "../server/incoming.ts";
import type { ItemFacts, Person } from "../wire.ts";

interface Open {
  notifications: Map<string, Office.NotificationMessageDetails>;
  /** What `getInitializationContextAsync` gives. */
  context?: string;
}

export interface Reading extends Open {
  mode: "read";
  message: Received;
  /** What the decrypt event put in the message's place. */
  decrypted?: Pick<Received, "body" | "attachments">;
}

export interface Composing extends Open {
  mode: "compose";
  message: Draft;
  sessionData: Map<string, string>;
}

export type Item = Reading | Composing;

export type NewFile = Omit<Attachment, "id" | "content"> & { content: string | Uint8Array };

/** `Name <address>` will do. For a recipient without an address, give `{ name, address: "" }`. */
type Recipients = string | (string | Recipient)[];

/** What the user writes. `text` makes a new message a plain-text one. */
export interface Writing {
  from?: string;
  to?: Recipients;
  cc?: Recipients;
  bcc?: Recipients;
  subject?: string;
  html?: string;
  text?: string;
  /** Added to those already there. */
  files?: NewFile[];
  deliverAt?: Date;
}

export function recipientsOf(given: Recipients): Recipient[] {
  return [given].flat().map((each) => (typeof each === "string" ? personOf(each) : each));
}

export function attachmentOf(file: NewFile): Attachment {
  return { ...file, id: randomUUID(), content: Buffer.from(file.content) };
}

export function blankDraft(from: Person, type: "html" | "text"): Draft {
  return {
    id: randomUUID(),
    from,
    to: [],
    cc: [],
    bcc: [],
    subject: "",
    body: converted({ type, content: "" }, type),
    attachments: [],
    conversationId: null,
    composeType: "newMail",
    inReplyTo: null,
    headers: {},
  };
}

/** Outlook's own reply or forward quotes what the reading pane shows, decrypted or not. */
export function answerTo(reading: Reading, from: Person, how: "reply" | "replyAll" | "forward"): Draft {
  const { message } = reading;
  const { body, attachments } = reading.decrypted ?? message;
  const others = (people: Person[]): Person[] =>
    how === "replyAll" ? people.filter(({ address }) => address !== from.address) : [];
  const quoted = /<body[^>]*>([^]*)<\/body>/.exec(converted(body, "html").content)?.[1] ?? "";
  const isForward = how === "forward";
  return {
    ...blankDraft(from, "html"),
    to: isForward ? [] : [message.from, ...others(message.to)],
    cc: others(message.cc),
    subject: `${isForward ? "FW" : "RE"}: ${withoutPrefix(message.subject)}`,
    body: converted({ type: "html", content: `<div><br></div><hr>${quoted}` }, "html"),
    attachments: attachments.filter(({ contentId }) => isForward || contentId).map(attachmentOf),
    conversationId: message.conversationId,
    composeType: isForward ? "forward" : "reply",
    inReplyTo: message.internetMessageId,
  };
}

const withoutPrefix = (subject: string): string => subject.replace(/^((re|fwd?): *)+/i, "");

export function describe(attachment: Attachment, mailbox: number): Office.AttachmentDetailsCompose {
  const { id, name, content, contentId, url } = attachment;
  return {
    id,
    name,
    url,
    size: content.length,
    attachmentType: url ? "cloud" : "file",
    isInline: contentId !== undefined,
    isServiceAccessible: true,
    // The typings promise a string whatever the requirement set.
    contentId: (mailbox >= 16 ? contentId : undefined) as string,
  };
}

export function factsOf(item: Item | undefined, mailbox: number): ItemFacts {
  if (!item) return null;
  if (item.mode === "compose")
    return {
      mode: "compose",
      conversationId: item.message.conversationId,
      inReplyTo: item.message.inReplyTo,
    };
  const { message } = item;
  return {
    mode: "read",
    created: message.created.getTime(),
    properties: {
      itemId: message.id,
      itemClass: message.itemClass,
      internetMessageId: message.internetMessageId,
      conversationId: message.conversationId ?? "",
      subject: message.subject,
      normalizedSubject: withoutPrefix(message.subject),
      from: detailsOf(message.from),
      sender: detailsOf(message.from),
      to: message.to.map(detailsOf),
      cc: message.cc.map(detailsOf),
      attachments: message.attachments.map((each) => ({
        ...describe(each, mailbox),
        contentType: each.type ?? "application/octet-stream",
      })),
    },
  };
}
