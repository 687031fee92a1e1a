/** Translates between the numbered calls of Microsoft's library and the simulator's named ones. */
import { FIELDS } from "../message.ts";
import type { Method } from "../methods.ts";
import type { ItemFacts, Person, Start } from "../wire.ts";

/** Each call has a few of these. */
export interface Params {
  recipientField: 0 | 1 | 2;
  recipientArray: Person[];
  coercionType: number;
  type: number;
  isInline: boolean;
  [other: string]: unknown;
}

export interface Translation {
  method: Method;
  args: unknown[];
  /** Puts the result into the form in which the library expects it. */
  result?: (value: never) => unknown;
}

const NOTIFICATIONS = ["informationalMessage", "progressIndicator", "errorMessage", "insightMessage"];
const ATTACHMENTS = ["file", "item", "cloud"];

const coercion = ({ coercionType }: Params): string => (coercionType === 3 ? "html" : "text");

const person = ({ displayName, emailAddress }: Office.EmailUser): Person => ({
  name: displayName,
  address: emailAddress,
});

const attachments = (list: { attachmentType: string }[]): object[] =>
  list.map((each) => ({ ...each, attachmentType: ATTACHMENTS.indexOf(each.attachmentType) }));

const call = (method: Method, ...args: unknown[]): Translation => ({ method, args });

function changeRecipients(how: "setAsync" | "addAsync", params: Params): Translation {
  const list = params.recipientArray.map(({ name, address }) => ({
    displayName: name,
    emailAddress: address,
  }));
  return call(`${FIELDS[params.recipientField]}.${how}`, list);
}

function notify(how: "addAsync" | "replaceAsync", params: Params): Translation {
  return call(`notificationMessages.${how}`, params.key, { ...params, type: NOTIFICATIONS[params.type] });
}

export const BY_NUMBER: Partial<Record<number, (params: Params) => Translation>> = {
  3: () => call("item.loadCustomPropertiesAsync"),
  4: ({ customProperties }) => call("customProperties.saveAsync", customProperties),
  14: () => call("body.getTypeAsync"),
  15: ({ recipientField }) => ({
    ...call(`${FIELDS[recipientField]}.getAsync`),
    result: (list: Office.EmailUser[]) => list.map(person),
  }),
  17: ({ subject }) => call("subject.setAsync", subject),
  18: () => call("subject.getAsync"),
  20: ({ attachmentIndex }) => call("item.removeAttachmentAsync", attachmentIndex),
  21: (params) => changeRecipients("setAsync", params),
  22: (params) => changeRecipients("addAsync", params),
  32: () => call("item.saveAsync"),
  33: (params) => notify("addAsync", params),
  34: () => call("notificationMessages.getAllAsync"),
  35: (params) => notify("replaceAsync", params),
  36: ({ key }) => call("notificationMessages.removeAsync", key),
  37: (params) => call("body.getAsync", coercion(params)),
  38: (params) => call("body.setAsync", params.data, { coercionType: coercion(params) }),
  41: () => call("item.close"),
  42: () => call("ui.closeContainer"),
  99: () => call("item.getInitializationContextAsync"),
  107: () => ({ ...call("from.getAsync"), result: person }),
  148: ({ base64String, name, isInline }) =>
    call("item.addFileAttachmentFromBase64Async", base64String, name, { isInline }),
  149: () => ({ ...call("item.getAttachmentsAsync"), result: attachments }),
  150: ({ id }) => call("item.getAttachmentContentAsync", id),
  151: ({ internetHeaderKeys }) => call("internetHeaders.getAsync", internetHeaderKeys),
  152: (params) => call("internetHeaders.setAsync", params.internetHeaderNameValuePairs),
  153: ({ internetHeaderKeys }) => call("internetHeaders.removeAsync", internetHeaderKeys),
  166: () => call("delayDeliveryTime.getAsync"),
  168: () => call("item.getAllInternetHeadersAsync"),
  174: () => call("item.getComposeTypeAsync"),
  178: (form) => call("mailbox.displayNewMessageFormAsync", form),
  185: ({ name, value }) => call("sessionData.setAsync", name, value),
  186: ({ name }) => call("sessionData.getAsync", name),
  187: () => call("sessionData.getAllAsync"),
  188: () => call("sessionData.clearAsync"),
  189: ({ name }) => call("sessionData.removeAsync", name),
  404: (params) => {
    const entries = Object.entries(params[0] as Record<string, string>);
    const values = entries.map(([name, json]) => [name, JSON.parse(json)]);
    return call("roamingSettings.saveAsync", Object.fromEntries(values));
  },
};

export function initialData({ account }: Start, item: ItemFacts): object | null {
  if (!item) return null;
  const mailbox = {
    permissionLevel: 3,
    hostVersion: "15.20.0.0",
    userDisplayName: account.name,
    userEmailAddress: account.address,
    userProfileType: "office365",
    userTimeZone: "UTC",
  };
  if (item.mode === "compose") return { ...mailbox, itemType: 4, conversationId: item.conversationId };
  const { properties: read } = item;
  return {
    ...mailbox,
    ...read,
    itemType: 1,
    id: read.itemId,
    dateTimeCreated: item.created,
    from: person(read.from),
    sender: person(read.sender),
    to: read.to.map(person),
    cc: read.cc.map(person),
    attachments: attachments(read.attachments),
  };
}
