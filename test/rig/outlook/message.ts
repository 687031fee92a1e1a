/** A message as Outlook keeps it, which is not as MIME, and the conversions of its body. */
import { compile } from "html-to-text";
import type { Person } from "./wire.ts";

export interface Recipient extends Person {
  /** Typed but not yet confirmed: add-ins are not told of it until the mail is being sent. */
  isUnresolved?: boolean;
}

export interface Attachment {
  id: string;
  name: string;
  content: Buffer;
  type?: string;
  /** Makes it an inline image. */
  contentId?: string;
  /** Makes it a cloud attachment. */
  url?: string;
  /** Missing from `getAttachmentsAsync`, as a signature's image or a OneDrive link can be. */
  isUnlisted?: boolean;
  /** A picture that the body no longer shows. Outlook on the web still lists it, and does not send it. */
  isDeleted?: boolean;
  /** Its content comes back empty, with a status of success. */
  readsEmpty?: boolean;
}

export interface Body {
  type: "html" | "text";
  content: string;
}

export interface Message {
  id: string;
  from: Person;
  to: Recipient[];
  cc: Recipient[];
  bcc: Recipient[];
  subject: string;
  body: Body;
  attachments: Attachment[];
  conversationId: string | null;
}

export interface Draft extends Message {
  composeType: "newMail" | "reply" | "forward";
  inReplyTo: string | null;
  headers: Record<string, string>;
  /** The add-in's custom properties. */
  properties?: object;
  deliverAt?: Date;
}

export const FIELDS = ["to", "cc", "bcc"] as const;
export type Field = (typeof FIELDS)[number];

/** Takes `ben@example.test` or `Ben <ben@example.test>`. */
export function personOf(text: string): Person {
  const [, name, address = text.trim()] = /^(.*)<(.*)>\s*$/.exec(text) ?? [];
  return { name: name?.trim() || address, address };
}

export function written({ name, address }: Person): string {
  return name === address ? address : `${name} <${address}>`;
}

export function detailsOf({ name, address }: Person): Office.EmailAddressDetails {
  const recipientType = address ? "externalUser" : "other";
  return { displayName: name, emailAddress: address, recipientType, appointmentResponse: "none" };
}

const withCrlf = (text: string): string => text.replace(/\r?\n/g, "\r\n");

/** Outlook never gives back the HTML that it was given. Doing this twice changes nothing more. */
function rewritten(html: string): string {
  const inner = /<body[^>]*>([^]*)<\/body>/i.exec(html)?.[1] ?? html;
  const content = inner
    .replace(/<script[^]*?<\/script>/gi, "")
    .replaceAll("\u00a0", "&nbsp;")
    .trim();
  const head = '<meta http-equiv="Content-Type" content="text/html; charset=utf-8">';
  return withCrlf(`<html>\n<head>\n${head}\n</head>\n<body dir="ltr">\n${content}\n</body>\n</html>\n`);
}

export function asHtml({ type, content }: Body): string {
  if (type === "html") return rewritten(content);
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return rewritten(`<div>${escaped.replace(/(?<=^| ) | $/gm, "&nbsp;").replace(/\r?\n/g, "<br>\n")}</div>`);
}

const textOfHtml = compile({
  wordwrap: false,
  selectors: ["h1", "h2", "h3"].map((selector) => ({ selector, options: { uppercase: false } })),
  limits: { maxInputLength: undefined },
});

export function asText({ type, content }: Body): string {
  if (type === "text") return withCrlf(content);
  return withCrlf(textOfHtml(content));
}

export function converted(body: Body, type: string): Body {
  return type === "html" ? { type, content: asHtml(body) } : { type: "text", content: asText(body) };
}
