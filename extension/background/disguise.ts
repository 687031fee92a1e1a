/** Protection under an ordinary content type, told without the host so that ordinary mail never waits for it. */
import type { Protocol } from "../../shared/keys/certificate.ts";
import { disguisedProtection, mendedLayer } from "../../shared/mail/disguises.ts";
import { parseMessage, type Part } from "../../shared/mime/part.ts";

export interface Disguise {
  readonly protocol: Protocol;
  readonly isEncrypted: boolean;
  /** What a server has taken apart or wrapped. Null for inline OpenPGP. */
  readonly layer: Part | null;
}

export function disguiseOf(bytes: Uint8Array): Disguise | null {
  try {
    const message = parseMessage(bytes);
    const protection = disguisedProtection(message);
    return protection && { ...protection, layer: mendedLayer(message) };
  } catch {
    // Mail beyond the parser's limits is Thunderbird's to show.
    return null;
  }
}
