/** With the host down, nobody can say whether a draft must be encrypted. So the last answer is kept. */
import { host } from "./host.ts";

const FLAG = "encryptsDrafts";

export async function mayEncryptDrafts(): Promise<boolean> {
  return (await messenger.storage.local.get(FLAG))[FLAG] === true;
}

export async function noteDraftEncrypted(): Promise<void> {
  await messenger.storage.local.set({ [FLAG]: true });
}

export async function learnDraftHabit(): Promise<void> {
  const [{ keys }, settings] = await Promise.all([host.call("keys.list", {}), host.call("settings.get", {})]);
  await messenger.storage.local.set({
    [FLAG]: settings["drafts.encrypt"] && keys.some(({ secret }) => secret !== "none"),
  });
}
