/** What Outlook does on each call. The compiler holds arguments and results to Microsoft's typings. */
import { converted, detailsOf, personOf, type Field, type Recipient } from "../message.ts";
import type { Arguments, Method, Value } from "../methods.ts";
import type { Client } from "./client.ts";
import { Breach, Failure } from "./failure.ts";
import { attachmentOf, describe, type Composing, type Item, type Reading } from "./items.ts";
import type { Runtime } from "./runtime.ts";
import { send } from "./sending.ts";

/** `form` and `reading` are `item` again: the method's rule has made sure of the one that it uses. */
export interface Scope {
  client: Client;
  runtime: Runtime;
  item: Item;
  form: Composing;
  reading: Reading;
}

type Handler<M> = (scope: Scope, ...args: Arguments<M>) => Value<M> | Promise<Value<M>>;
type Given = string | Office.EmailUser;

const recipientsOf = (given: Given[] = []): Recipient[] =>
  given.map((each) =>
    typeof each === "string" ? personOf(each) : { name: each.displayName, address: each.emailAddress },
  );

const getRecipients =
  (field: Field): Handler<"to.getAsync"> =>
  ({ form }) =>
    form.message[field].filter(({ isUnresolved }) => !isUnresolved).map(detailsOf);

const setRecipients =
  (field: Field, keeps = false): Handler<"to.setAsync"> =>
  ({ client, form }, given) =>
    client.change(form, { [field]: [...(keeps ? form.message[field] : []), ...recipientsOf(given)] });

const notify: Handler<"notificationMessages.replaceAsync"> = ({ client, item }, key, details) => {
  if (!item.notifications.has(key) && item.notifications.size >= 5)
    throw new Breach("NumberOfNotificationsExceeded", "an item can have five notifications");
  item.notifications.set(key, { ...details, key });
  client.show();
};

const listen: Handler<"item.addHandlerAsync"> = ({ runtime }, type) =>
  void runtime.listensTo.add(String(type));
const stopListening: Handler<"item.removeHandlerAsync"> = ({ runtime }, type) =>
  void runtime.listensTo.delete(String(type));

export const CALLS: { [M in Method]: Handler<M> } = {
  "mailbox.addHandlerAsync": listen,
  "mailbox.removeHandlerAsync": stopListening,
  "item.addHandlerAsync": listen,
  "item.removeHandlerAsync": stopListening,

  "mailbox.displayNewMessageFormAsync": ({ client }, form) =>
    client.compose({
      to: recipientsOf(form.toRecipients),
      cc: recipientsOf(form.ccRecipients),
      bcc: recipientsOf(form.bccRecipients),
      subject: form.subject,
      html: form.htmlBody,
    }),
  "ui.closeContainer": ({ client, runtime }) => void client.runtimes.end(runtime),
  "ui.displayDialogAsync": () => {
    throw new Breach("OperationNotSupported", "dialogs are not simulated");
  },
  "roamingSettings.saveAsync": ({ client: { exchange } }, values) => {
    const json = JSON.stringify(values);
    if (json.length > 32 * 1024) throw new Breach("GenericSettingsError", "the settings exceed 32 KB");
    exchange.see(json);
    exchange.roamingSettings = { ...values };
  },

  "item.getInitializationContextAsync": ({ item }) => item.context ?? "",
  "item.getAllInternetHeadersAsync": ({ reading }) => reading.message.headers,
  "item.getAsFileAsync": ({ reading }) => Buffer.from(reading.message.file).toString("base64"),
  "item.getComposeTypeAsync": ({ form: { message } }) => ({
    composeType: message.composeType,
    coercionType: message.body.type,
  }),
  "item.getItemIdAsync": ({ form }) => form.message.id,
  // Both carry the bare values. The library puts the methods around them.
  "item.loadCustomPropertiesAsync": ({ form }) => ({ ...form.message.properties }) as never,
  "customProperties.saveAsync": ({ client, form }, properties) =>
    client.change(form, { properties: { ...properties } }),
  "item.saveAsync": ({ client, form }) => (client.change(form, {}), form.message.id),
  "item.close": ({ client }) => void client.closeForm(),
  "item.closeAsync": ({ client }, options) => client.closeForm(options?.discardItem),
  "item.sendAsync": async ({ client, form }) => {
    const result = await send(client, form, client.settings.sendAsyncFiresGate);
    if (result.kind === "held") throw new Failure("GenericResponseError", "The item was not sent.");
  },

  "item.getAttachmentsAsync": ({ client, form }) =>
    form.message.attachments.filter((each) => !each.isUnlisted).map((each) => describe(each, client.mailbox)),
  "item.getAttachmentContentAsync": ({ item }, id) => {
    const found = item.message.attachments.find((each) => each.id === id);
    if (!found) throw new Failure("InvalidAttachmentId", "The attachment does not exist.");
    if (found.url) return { format: "url", content: found.url };
    return { format: "base64", content: found.readsEmpty ? "" : found.content.toString("base64") };
  },
  "item.addFileAttachmentFromBase64Async": ({ client, form }, base64, name, options) => {
    const content = Buffer.from(base64, "base64");
    const added = attachmentOf({ name, content, contentId: options?.isInline ? name : undefined });
    client.change(form, { attachments: [...form.message.attachments, added] });
    return added.id;
  },
  "item.removeAttachmentAsync": ({ client, form }, id) => {
    const { attachments } = form.message;
    if (!attachments.some((each) => each.id === id))
      throw new Failure("InvalidAttachmentId", "The attachment does not exist.");
    // As documented, an inline image goes only with the body's last reference to it.
    client.change(form, { attachments: attachments.filter((each) => each.id !== id || each.contentId) });
  },

  "body.getAsync": ({ item }, type) => converted(item.message.body, type).content,
  "body.getTypeAsync": ({ form }) => form.message.body.type,
  "body.setAsync": ({ client, form }, content, options) => {
    const type = options?.coercionType === "html" ? "html" : "text";
    if (type === "html" && form.message.body.type === "text")
      throw new Breach("InvalidFormatError", "HTML cannot go into a plain-text message");
    client.change(form, { body: { type, content } });
  },

  "from.getAsync": ({ form }) => detailsOf(form.message.from),
  "to.getAsync": getRecipients("to"),
  "to.setAsync": setRecipients("to"),
  "to.addAsync": setRecipients("to", true),
  "cc.getAsync": getRecipients("cc"),
  "cc.setAsync": setRecipients("cc"),
  "cc.addAsync": setRecipients("cc", true),
  "bcc.getAsync": getRecipients("bcc"),
  "bcc.setAsync": setRecipients("bcc"),
  "bcc.addAsync": setRecipients("bcc", true),
  "subject.getAsync": ({ form }) => form.message.subject,
  "subject.setAsync": ({ client, form }, subject) => client.change(form, { subject }),
  "delayDeliveryTime.getAsync": ({ form }) => form.message.deliverAt ?? 0,

  "internetHeaders.getAsync": ({ client, form }, names) => {
    const found = Object.entries(form.message.headers).filter(([name]) => names.includes(name));
    // Reported of classic Outlook, against the typings.
    return found.length === 0 && client.settings.profile === "classic"
      ? (null as never)
      : Object.fromEntries(found);
  },
  "internetHeaders.setAsync": ({ client, form }, added) => {
    const headers = { ...form.message.headers, ...added };
    if (Object.entries(headers).flat().join("").length > 256 * 1024)
      throw new Breach("InvalidParameterValueError", "the headers exceed 256 KB");
    client.change(form, { headers });
  },
  "internetHeaders.removeAsync": ({ client, form }, names) => {
    const kept = Object.entries(form.message.headers).filter(([name]) => !names.includes(name));
    client.change(form, { headers: Object.fromEntries(kept) });
  },

  "sessionData.getAsync": ({ form }, name) => {
    const value = form.sessionData.get(name);
    if (value === undefined) throw new Failure("KeyNotFound", "The specified key was not found.");
    return value;
  },
  // The string is reported too.
  "sessionData.getAllAsync": ({ form }) =>
    form.sessionData.size > 0 ? Object.fromEntries(form.sessionData) : ("{}" as never),
  "sessionData.setAsync": ({ client, form }, name, value) => {
    const limit = client.mailbox >= 16 ? 2_621_440 : 50_000;
    if (JSON.stringify({ ...Object.fromEntries(form.sessionData), [name]: value }).length > limit)
      throw new Breach("SessionObjectMaxLengthExceeded", `the session data exceeds ${limit} characters`);
    form.sessionData.set(name, value);
  },
  "sessionData.removeAsync": ({ form }, name) => {
    if (!form.sessionData.delete(name)) throw new Failure("KeyNotFound", "The specified key was not found.");
  },
  "sessionData.clearAsync": ({ form }) => form.sessionData.clear(),

  "notificationMessages.replaceAsync": notify,
  "notificationMessages.addAsync": (scope, key, details) => {
    if (scope.item.notifications.has(key))
      throw new Failure("DuplicateNotificationKey", "The key is in use.");
    return notify(scope, key, details);
  },
  "notificationMessages.removeAsync": ({ client, item }, key) => {
    if (!item.notifications.delete(key))
      throw new Failure("NotificationKeyNotFound", "There is no such key.");
    client.show();
  },
  "notificationMessages.getAllAsync": ({ item }) => [...item.notifications.values()],
};
