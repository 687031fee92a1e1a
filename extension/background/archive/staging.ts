import { Refusal } from "../../../shared/base/refusal.ts";

const NAME = "Sealpost-decrypting";

interface Folders {
  create(parentId: string, name: string): Promise<messenger.folders.MailFolder>;
  delete(folderId: string): Promise<void>;
}

const folders = messenger.folders as unknown as Folders;

/**
 * Thunderbird imports no mail into a folder that has its Message-ID already, but copies one there from another folder.
 * That other folder is a local one inside the Trash, as only there does deleting a folder remove its file.
 */
export class Staging {
  #id: Promise<string> | undefined;

  folderId(): Promise<string> {
    return (this.#id ??= create());
  }

  async remove(): Promise<void> {
    if (this.#id) await removeStagingFolder();
  }
}

async function create(): Promise<string> {
  const trash = await localTrash();
  if (!trash?.id) throw new Refusal("decrypt.noLocalFolders");
  await removeStagingFolder();
  return (await folders.create(trash.id, NAME)).id ?? "";
}

/** Also for the one that a crash has left behind. */
export async function removeStagingFolder(): Promise<void> {
  const trash = await localTrash();
  if (!trash?.id) return;
  const [left] = await messenger.folders.query({ accountId: trash.accountId, path: `${trash.path}/${NAME}` });
  if (left?.id) await folders.delete(left.id);
}

async function localTrash(): Promise<messenger.folders.MailFolder | undefined> {
  const local = (await messenger.accounts.list(false)).find(({ type }) => ["local", "none"].includes(type));
  return local && (await messenger.folders.query({ accountId: local.id, specialUse: ["trash"] }))[0];
}
