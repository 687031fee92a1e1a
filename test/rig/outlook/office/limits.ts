/** The limits on arguments. Microsoft's library checks these itself, and throws instead of calling back. */
import type { Arguments, Method } from "../methods.ts";
import type { Start } from "../wire.ts";

type Problem = string | false | undefined;
type Checks = { [M in Method]?: (args: Arguments<M>, start: Start) => Problem };

export function tooLong(what: string, value: { length: number } | undefined, limit: number): Problem {
  const length = value?.length ?? 0;
  return length > limit && `${what} has a length of ${length}; the limit is ${limit}`;
}

const coercion = (type: unknown): Problem =>
  type !== "html" && type !== "text" && `the coercion type is ${String(type)}`;

const recipients = ([list]: Arguments<"to.setAsync">): Problem => tooLong("the list", list, 100);

function notification(
  [key, { type, message, icon, persistent, actions }]: Arguments<"notificationMessages.addAsync">,
  { icons }: Start,
): Problem {
  const isInformation = type === "informationalMessage";
  const isInsight = type === "insightMessage";
  return (
    tooLong("the key", key, 32) ||
    tooLong("the message", message, 150) ||
    tooLong("the action's text", actions?.[0]?.actionText, 30) ||
    (isInformation !== (persistent !== undefined) && "persistent goes with information, and only with it") ||
    (isInsight !== (actions?.length === 1) && "one action goes with an insight, and only with it") ||
    (isInformation || isInsight
      ? !icons.includes(icon ?? "") && `the icon ${String(icon)} is not in the manifest`
      : icon !== undefined && `a notification of type ${type} takes no icon`)
  );
}

const FORM_FIELDS = /^((to|cc|bcc)Recipients|subject|htmlBody|attachments)$/;

const CHECKS: Checks = {
  "mailbox.displayNewMessageFormAsync": ([form]) =>
    tooLong("htmlBody", form.htmlBody, 32 * 1024) ||
    tooLong("the subject", form.subject, 255) ||
    tooLong("toRecipients", form.toRecipients, 100) ||
    tooLong("ccRecipients", form.ccRecipients, 100) ||
    tooLong("bccRecipients", form.bccRecipients, 100) ||
    (form.attachments?.some(({ type }) => type !== "file" && type !== "item") &&
      "only files by URL, and items, can be attached") ||
    (Object.keys(form).some((name) => !FORM_FIELDS.test(name)) && "the form has an unknown field"),
  "item.addFileAttachmentFromBase64Async": ([content, name]) =>
    tooLong("the attachment", content, 34_865_152) ||
    tooLong("the name", name, 255) ||
    ((!content || !name) && "the content or the name is empty") ||
    (/[^A-Za-z0-9+/=]/.test(content) && "the content is not base64"),
  "body.getAsync": ([type]) => coercion(type),
  "body.setAsync": ([body, options]) =>
    tooLong("the body", body, 1_000_000) || coercion(options?.coercionType ?? "text"),
  "subject.setAsync": ([subject]) => tooLong("the subject", subject, 255),
  "to.setAsync": recipients,
  "to.addAsync": recipients,
  "cc.setAsync": recipients,
  "cc.addAsync": recipients,
  "bcc.setAsync": recipients,
  "bcc.addAsync": recipients,
  "internetHeaders.setAsync": ([headers]) =>
    Object.entries(headers)
      .map(([name, value]) => tooLong(`the header ${name}`, name + value, 998))
      .find(Boolean),
  "sessionData.setAsync": ([, value]) => typeof value !== "string" && "the value is not a string",
  "notificationMessages.addAsync": notification,
  "notificationMessages.replaceAsync": notification,
  "notificationMessages.removeAsync": ([key]) => tooLong("the key", key, 32),
};

export function problemWith(method: Method, args: unknown[], start: Start): Problem {
  const check = CHECKS[method] as ((args: unknown[], start: Start) => Problem) | undefined;
  return check?.(args, start);
}
