/** What Exchange makes of the MIME that arrives. */
import { randomUUID } from "node:crypto";
import PostalMime, { type Address } from "postal-mime";
import { attachment, html, multipart, text } from "../../mail.ts";
import type { Attachment, Body, Message } from "../message.ts";
import type { Person } from "../wire.ts";

/**
 * - `usual`: PGP/MIME is mixed up. Clear-signed mail lists one smime.p7m, and its file is as it came.
 * - `intact`: nothing is rewritten.
 * - `mixed-up`, `mixed-up-html`: multipart/mixed, with an empty text or HTML part in front.
 * - `smime-attachment`: the file of clear-signed mail, too, holds only that smime.p7m.
 * - `tnef`: the headers give application/ms-tnef as the type; the file is multipart/mixed.
 * - `moved-by-rule`: multipart/mixed that keeps its protocol parameter.
 */
export type Form =
  "usual" | "intact" | "mixed-up" | "mixed-up-html" | "smime-attachment" | "tnef" | "moved-by-rule";

export interface Received extends Message {
  itemClass: string;
  internetMessageId: string;
  created: Date;
  /** What `getAllInternetHeadersAsync` gives. */
  headers: string;
  /** What `getAsFileAsync` gives. */
  file: string;
}

const CONTENT_FIELDS = /^Content-[\w-]+:.*\r\n(?:[ \t].*\r\n)*/gim;

/** `head` ends with its last line's break, and `body` starts with the empty line. */
export function split(mime: string): { head: string; body: string } {
  const end = mime.includes("\r\n\r\n") ? mime.indexOf("\r\n\r\n") + 2 : mime.length;
  return { head: mime.slice(0, end), body: mime.slice(end) };
}

export function field(head: string, name: string): string | undefined {
  return new RegExp(`^${name}:(.*)`, "im").exec(head.replace(/\r\n(?=[ \t])/g, ""))?.[1]?.trim();
}

/** The mail without its envelope's fields. */
function contentOf(mime: string): string {
  const { head, body } = split(mime);
  return (head.match(CONTENT_FIELDS) ?? []).join("") + body;
}

function partsOf(mime: string): string[] {
  const { head, body } = split(mime);
  const boundary = /boundary="?([^";]+)/i.exec(field(head, "Content-Type") ?? "")?.[1];
  if (!boundary) return [contentOf(mime)];
  const pieces = body.split(`\r\n--${boundary}`).slice(1, -1);
  return pieces.map((piece) => piece.slice(piece.indexOf("\r\n") + 2));
}

function rewrite(mime: string, form: Form, type: string): string {
  const envelope = split(mime).head.replace(CONTENT_FIELDS, "");
  const mixed = (...parts: string[]): string => envelope + multipart("mixed", parts);
  switch (form) {
    case "intact":
      return mime;
    case "usual":
      return type === "multipart/encrypted" ? rewrite(mime, "mixed-up", type) : mime;
    case "mixed-up":
      return mixed(text(""), ...partsOf(mime));
    case "mixed-up-html":
      return mixed(
        multipart("alternative", [text(""), html("<html><body></body></html>")]),
        ...partsOf(mime),
      );
    case "smime-attachment":
      return mixed(text(""), attachment("smime.p7m", Buffer.from(contentOf(mime))));
    case "tnef":
      return type === "multipart/encrypted" ? mixed(...partsOf(mime)) : mime;
    case "moved-by-rule":
      return mime.replace(/(?<=^Content-Type:\s*multipart\/)(encrypted|signed)/im, "mixed");
  }
}

export function peopleOf(list: Address[] = []): Person[] {
  return list
    .flatMap((each) => each.group ?? [each])
    .map(({ name, address }) => ({ name: name || address, address }));
}

export async function receive(sent: string, form: Form): Promise<Received> {
  const mime = sent.includes("\r\n") ? sent : sent.replaceAll("\n", "\r\n");
  const type = (field(split(mime).head, "Content-Type") ?? "").replace(/\s*;.*/, "").toLowerCase();
  const file = rewrite(mime, form, type);
  const { head } = split(file);
  const parsed = await PostalMime.parse(file);
  const isClearSigned = type === "multipart/signed" && form !== "moved-by-rule";
  const isOpaque = /^application\/(x-)?pkcs7-mime$/.test(type);

  const attachments: Attachment[] =
    isClearSigned && form !== "intact"
      ? [{ id: randomUUID(), name: "smime.p7m", type, content: Buffer.from(contentOf(mime)) }]
      : parsed.attachments.map(({ filename, mimeType, content, contentId, related }, index) => ({
          id: randomUUID(),
          name: filename ?? `ATT0000${index + 1}`,
          type: mimeType,
          content: Buffer.from(content as ArrayBuffer),
          contentId: related ? contentId?.replace(/^<|>$/g, "") : undefined,
        }));
  const body: Body = parsed.html
    ? { type: "html", content: parsed.html }
    : { type: "text", content: parsed.text ?? "" };
  const internetMessageId = parsed.messageId ?? `<${randomUUID()}@example.test>`;
  const thread = /<.*?>/.exec(parsed.references ?? parsed.inReplyTo ?? "")?.[0] ?? internetMessageId;
  const tnef = 'Content-Type: application/ms-tnef; name="winmail.dat"\r\n';
  return {
    id: randomUUID(),
    itemClass: isClearSigned ? "IPM.Note.SMIME.MultipartSigned" : isOpaque ? "IPM.Note.SMIME" : "IPM.Note",
    internetMessageId,
    conversationId: Buffer.from(thread).toString("base64"),
    created: new Date(Date.parse(parsed.date ?? "") || Date.now()),
    from: peopleOf(parsed.from && [parsed.from])[0] ?? { name: "", address: "" },
    to: peopleOf(parsed.to),
    cc: peopleOf(parsed.cc),
    bcc: peopleOf(parsed.bcc),
    subject: parsed.subject ?? "",
    body,
    attachments,
    headers: form === "tnef" ? head.replace(CONTENT_FIELDS, "") + tnef : head,
    file,
  };
}
