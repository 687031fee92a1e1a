import { Refusal } from "../../shared/base/refusal.ts";
import { office, TIMEOUT_MS } from "./call.ts";

export interface Person {
  readonly name: string;
  readonly address: string;
}

/** As Outlook gives it: `content` is base64, unless `format` says that it is a mail, an appointment or a link. */
export interface FileContent {
  readonly format: string;
  readonly content: string;
}

export function composeItem(): Office.MessageCompose {
  const { item } = Office.context.mailbox;
  if (!item) throw new Refusal("outlook.noItem");
  return item;
}

/** Null while a pinned pane has no mail to show. */
export function readItem(): Office.MessageRead | null {
  return Office.context.mailbox.item ?? null;
}

export function personOf({ displayName, emailAddress }: Partial<Office.EmailAddressDetails>): Person {
  return { name: displayName ?? "", address: emailAddress ?? "" };
}

export function user(): Person {
  return personOf(Office.context.mailbox.userProfile);
}

export function bodyOf({ body }: { body: Office.Body }, form: "text" | "html"): Promise<string> {
  const type = form === "html" ? Office.CoercionType.Html : Office.CoercionType.Text;
  return office("body.getAsync", (done) => body.getAsync(type, done));
}

/** Outlook can report success and give nothing. */
export async function contentOf(
  item: Office.MessageCompose | Office.MessageRead,
  { id, name }: { id: string; name: string },
): Promise<FileContent> {
  const { format, content } = await office<Office.AttachmentContent>(
    "getAttachmentContentAsync",
    (done) => item.getAttachmentContentAsync(id, done),
    TIMEOUT_MS.transfer,
  );
  if (!content) throw new Refusal("outlook.emptyFile", { name });
  return { format, content };
}
