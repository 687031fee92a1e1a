/** Thunderbird's stored mail. */
import { messageOf, Refusal } from "../../../shared/base/refusal.ts";
import { rawMessage } from "../thunderbird.ts";
import type { Selection } from "../../archive-orders.ts";

export type Mail = messenger.messages.MessageHeader;
export type MailList = messenger.messages.MessageList;

/** The calls that take a folder's id in Manifest V3. The published typings are those of V2. */
interface Messages {
  list(folderId: string): Promise<MailList>;
  query(query: {
    folderId?: string;
    headerMessageId?: string;
    author?: string;
    recipients?: string;
    fromDate?: Date;
  }): Promise<MailList>;
  import(file: File, folderId: string, properties: messenger.messages.MessageProperties): Promise<Mail>;
  copy(messageIds: number[], folderId: string): Promise<void>;
  delete(messageIds: number[], options: { deletePermanently: true }): Promise<void>;
}

export const messages = messenger.messages as unknown as Messages;

/** The newest first. All are listed before any is touched, so that a copy is not taken for more work. */
export async function mailsOf(selection: Selection, signal: AbortSignal): Promise<Mail[]> {
  if ("messageIds" in selection)
    return Promise.all(selection.messageIds.map((id) => messenger.messages.get(id)));
  const folders: Mail[][] = [];
  for (const folderId of selection.folderIds) {
    checkNotCancelled(signal);
    folders.push(await allOf(await messages.list(folderId)));
  }
  return folders.flat().sort((a, b) => Number(b.date) - Number(a.date));
}

export async function allOf(first: MailList): Promise<Mail[]> {
  const mails = [...first.messages];
  for (let { id } = first; id;) {
    const page = await messenger.messages.continueList(id);
    mails.push(...page.messages);
    id = page.id;
  }
  return mails;
}

/** It may be gone by now, or on a server that cannot be reached. */
export function bytesOf({ id }: Mail): Promise<Uint8Array | Refusal> {
  return rawMessage(id).catch(
    (error: unknown) => new Refusal("archive.cannotFetch", { detail: messageOf(error) }),
  );
}

export function checkNotCancelled({ aborted }: AbortSignal): void {
  if (aborted) throw new Refusal("cancelled");
}
