/** Protection under an ordinary content type, told without the host so that ordinary mail never waits for it. */
import { disguisedProtection, type Disguise } from "../../shared/mail/disguises.ts";
import { parseMessage } from "../../shared/mime/part.ts";

export function disguiseOf(bytes: Uint8Array): Disguise | null {
  try {
    return disguisedProtection(parseMessage(bytes));
  } catch {
    // Mail beyond the parser's limits is Thunderbird's to show.
    return null;
  }
}
