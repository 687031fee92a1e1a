/** The Office.js methods that reach Outlook, with their signatures taken from Microsoft's typings. */

interface Owners {
  mailbox: Office.Mailbox;
  ui: Office.UI;
  roamingSettings: Office.RoamingSettings;
  item: Office.MessageCompose & Office.MessageRead;
  customProperties: Office.CustomProperties;
  body: Office.Body;
  from: Office.From;
  to: Office.Recipients;
  cc: Office.Recipients;
  bcc: Office.Recipients;
  subject: Office.Subject;
  internetHeaders: Office.InternetHeaders;
  sessionData: Office.SessionData;
  notificationMessages: Office.NotificationMessages;
  delayDeliveryTime: Office.DelayDeliveryTime;
}

export interface Rule {
  /** The minor version of the Mailbox requirement set. */
  since: number;
  only?: "compose" | "read";
  notInEvents?: true;
  permission?: "ReadWriteMailbox";
}

const compose = (since: number): Rule => ({ since, only: "compose" });
const read = (since: number): Rule => ({ since, only: "read" });

type Named = { [O in keyof Owners]: `${O}.${keyof Owners[O] & string}` }[keyof Owners];

export const METHODS = {
  "mailbox.addHandlerAsync": { since: 5 },
  "mailbox.removeHandlerAsync": { since: 5 },
  "mailbox.displayNewMessageFormAsync": { ...read(9), notInEvents: true },
  "ui.closeContainer": { since: 5 },
  "ui.displayDialogAsync": { since: 4, notInEvents: true },
  "roamingSettings.saveAsync": { since: 1 },
  "item.addHandlerAsync": { since: 7 },
  "item.removeHandlerAsync": { since: 7 },
  "item.getAttachmentContentAsync": { since: 8 },
  "item.getInitializationContextAsync": { since: 8 },
  "item.getAllInternetHeadersAsync": read(8),
  "item.getAsFileAsync": read(14),
  "item.getAttachmentsAsync": compose(8),
  "item.addFileAttachmentFromBase64Async": compose(8),
  "item.removeAttachmentAsync": compose(1),
  "item.getComposeTypeAsync": compose(10),
  "item.getItemIdAsync": compose(8),
  "item.loadCustomPropertiesAsync": compose(1),
  "customProperties.saveAsync": compose(1),
  "item.saveAsync": compose(3),
  "item.close": { ...compose(3), notInEvents: true },
  "item.closeAsync": { ...compose(14), notInEvents: true },
  "item.sendAsync": { ...compose(15), notInEvents: true, permission: "ReadWriteMailbox" },
  "body.getAsync": { since: 3 },
  "body.setAsync": compose(3),
  "body.getTypeAsync": compose(1),
  "from.getAsync": compose(7),
  "to.getAsync": compose(1),
  "to.setAsync": compose(1),
  "to.addAsync": compose(1),
  "cc.getAsync": compose(1),
  "cc.setAsync": compose(1),
  "cc.addAsync": compose(1),
  "bcc.getAsync": compose(1),
  "bcc.setAsync": compose(1),
  "bcc.addAsync": compose(1),
  "subject.getAsync": compose(1),
  "subject.setAsync": compose(1),
  "internetHeaders.getAsync": compose(8),
  "internetHeaders.setAsync": compose(8),
  "internetHeaders.removeAsync": compose(8),
  "sessionData.getAsync": compose(11),
  "sessionData.getAllAsync": compose(11),
  "sessionData.setAsync": compose(11),
  "sessionData.removeAsync": compose(11),
  "sessionData.clearAsync": compose(11),
  "notificationMessages.addAsync": { since: 3 },
  "notificationMessages.replaceAsync": { since: 3 },
  "notificationMessages.removeAsync": { since: 3 },
  "notificationMessages.getAllAsync": { since: 3 },
  "delayDeliveryTime.getAsync": compose(13),
} satisfies Partial<Record<Named, Rule>>;

export type Method = keyof typeof METHODS;
export type Owner = keyof Owners;

export type Signature<M> = M extends `${infer O extends Owner}.${infer Name}`
  ? Owners[O][Name & keyof Owners[O]]
  : never;

export type MethodsOf<O extends Owner> = {
  [M in Method as M extends `${O}.${infer Name}` ? Name : never]: Signature<M>;
};

/** The last overload of each method is the one without options. */
type Shape<M> =
  Signature<M> extends (...args: infer All) => void
    ? Required<All> extends [...infer Args, (result: Office.AsyncResult<infer Value>) => void]
      ? { args: Args; value: Value }
      : { args: All; value: undefined }
    : never;

export interface CallOptions {
  coercionType?: string;
  isInline?: boolean;
  discardItem?: boolean;
}

export type Arguments<M> = [...Shape<M>["args"], options?: CallOptions];

/** Office's enums exist only inside office.js, so outside it their strings stand for them. */
export type Value<M> = Shape<M>["value"] extends infer V ? (V extends string ? `${V}` : V) : never;
