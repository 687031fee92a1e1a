import { z } from "zod";

/** How sure it is that a user ID belongs to its key, from least to most. */
export const Validity = z.enum(["revoked", "expired", "unknown", "marginal", "full", "ultimate"]);
export type Validity = z.infer<typeof Validity>;

export function rankOf(validity: Validity): number {
  return Validity.options.indexOf(validity);
}

export function isVerified(validity: Validity): boolean {
  return rankOf(validity) >= rankOf("marginal");
}

/** The level of a good and flawless signature by the sender. Only the user's own certification makes a key fully valid. */
export function levelOf(validity: Validity): number {
  return rankOf(validity) >= rankOf("full") ? 4 : 0;
}
