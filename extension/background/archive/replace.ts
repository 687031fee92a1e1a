/** Puts a decrypted copy in the place of a mail. Whatever step fails, the original is still there. */
import { concat, equal, withCrlf } from "../../../shared/base/bytes.ts";
import { messageOf, Refusal } from "../../../shared/base/refusal.ts";
import { isNamed, readHeaders, type Header } from "../../../shared/mime/header.ts";
import { serialise } from "../../../shared/mime/write.ts";
import { bridge, rawMessage } from "../thunderbird.ts";
import { allOf, messages, type Mail } from "./mails.ts";
import type { Staging } from "./staging.ts";

const FOR_GOOD = { deletePermanently: true } as const;
const STATE_FIELDS = ["x-mozilla-status", "x-mozilla-status2", "x-mozilla-keys"];
const PATIENCE_MS = 60_000;
const PAUSE_MS = 100;

export async function replaceMail({ id }: Mail, copy: Uint8Array, staging: Staging): Promise<void> {
  // Its flags may have changed since the run began.
  const original = await messenger.messages.get(id);
  const folderId = original.folder?.id ?? "";
  await checkWritable(original);
  try {
    const stored = await storeBeside(original, folderId, copy, await staging.folderId());
    if (original.junk) await messenger.messages.update(stored.id, { junk: true });
    await messages.delete([id], FOR_GOOD);
  } catch (error) {
    await bridge.removeFailedUpload(bodyOf(copy)).catch(() => undefined);
    throw error instanceof Refusal ? error : new Refusal("decrypt.notStored", { detail: messageOf(error) });
  }
}

async function checkWritable({ folder }: Mail): Promise<void> {
  if (!folder?.id) throw new Refusal("decrypt.readOnly");
  const { canAddMessages, canDeleteMessages } = await messenger.folders.getFolderCapabilities(folder.id);
  if (!canAddMessages || !canDeleteMessages) throw new Refusal("decrypt.readOnly");
  // Offline, Thunderbird only notes what it will ask of the server, which may then take the deletion and refuse the copy.
  const account = await messenger.accounts.get(folder.accountId ?? "", false);
  if (!navigator.onLine && !["local", "none", "pop3"].includes(account?.type ?? ""))
    throw new Refusal("decrypt.offline");
}

async function storeBeside(
  original: Mail,
  folderId: string,
  copy: Uint8Array,
  stagingId: string,
): Promise<Mail> {
  const { read = false, flagged, tags } = original;
  const file = new File([concat([withState(copy, await stateOf(original, stagingId))])], "copy.eml");
  const staged = await messages.import(file, stagingId, { read, flagged, tags });
  const seen = new Set((await namesakesOf(staged, folderId)).map(({ id }) => id));
  await messages.copy([staged.id], folderId);
  await messages.delete([staged.id], FOR_GOOD);

  // A server's folder lists the copy only after Thunderbird has asked for what is new.
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end;) {
    const [stored] = (await namesakesOf(staged, folderId)).filter(({ id }) => !seen.has(id));
    if (!stored) await pause();
    else if (equal(bodyOf(await rawMessage(stored.id)), bodyOf(copy))) return stored;
    else break;
  }
  throw new Refusal("decrypt.notReadBack");
}

/** For a mail without a Message-ID, each folder makes up one of its own. */
async function namesakesOf({ headerMessageId }: Mail, folderId: string): Promise<Mail[]> {
  const isMadeUp = (id: string): boolean => id.startsWith("md5:");
  if (!isMadeUp(headerMessageId)) return allOf(await messages.query({ folderId, headerMessageId }));
  return (await allOf(await messages.list(folderId))).filter((mail) => isMadeUp(mail.headerMessageId));
}

/** Add-ons are not told whether a mail was answered or forwarded. A local folder writes that into the header. */
async function stateOf({ id }: Mail, stagingId: string): Promise<Header[]> {
  await messages.copy([id], stagingId);
  const [local] = (await messages.list(stagingId)).messages;
  if (!local) return [];
  const { headers } = readHeaders(await rawMessage(local.id));
  await messages.delete([local.id], FOR_GOOD);
  // Further ones are stale, from the offline store of a server's folder.
  const firsts = STATE_FIELDS.flatMap((name) => headers.find((header) => isNamed(header, name)) ?? []);
  return firsts.filter(({ value }) => value !== "");
}

function withState(message: Uint8Array, state: readonly Header[]): Uint8Array {
  const { headers, bodyStart } = readHeaders(message);
  const others = headers.filter((header) => !isNamed(header, ...STATE_FIELDS));
  return serialise({ headers: [...state, ...others], body: message.subarray(bodyStart) });
}

/** Folders add header fields, and have their own line ends. */
function bodyOf(message: Uint8Array): Uint8Array {
  const body = withCrlf(message.subarray(readHeaders(message).bodyStart));
  return body.subarray(0, body.findLastIndex((byte) => byte > 0x20) + 1);
}

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
}
