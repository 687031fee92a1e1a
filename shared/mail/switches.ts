/** What follows from a mail's two switches. It imports only types, as Outlook's send gate needs it. */
import type { Switches, Wishes } from "./model.ts";

type Pair = Pick<Switches, "sign" | "encrypt">;

export function isProtected({ sign, encrypt }: Pair): boolean {
  return sign || encrypt;
}

export function protectionName({ sign, encrypt }: Pair): "both" | "sign" | "encrypt" | "none" {
  return encrypt ? (sign ? "both" : "encrypt") : sign ? "sign" : "none";
}

export function wishesFor(switches: Switches): Wishes {
  // A signature names no recipient, so one copy of signed mail serves all.
  return { ...switches, senderKeys: [], recipientKeys: [], bcc: switches.encrypt ? "separate" : "shared" };
}
