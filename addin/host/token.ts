/** The pairing token stays on this computer. Outlook's roaming settings would put it on the mail server. */
import { keep, recall } from "../office/storage.ts";

export const TOKEN = "token";

export async function storedToken(): Promise<string | null> {
  return (await recall(TOKEN, "this-computer"))[0] ?? null;
}

export function storeToken(token: string): Promise<boolean> {
  return keep(TOKEN, token, "this-computer");
}
