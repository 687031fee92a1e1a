import { z } from "zod";

/** How far someone else's clock may be ahead of ours. */
export const CLOCK_SKEW_MS = 10 * 60 * 1000;

/** How sure it is that a user ID belongs to its key, from least to most. */
export const Validity = z.enum(["revoked", "expired", "unknown", "marginal", "full", "ultimate"]);
export type Validity = z.infer<typeof Validity>;

export function rankOf(validity: Validity): number {
  return Validity.options.indexOf(validity);
}

export function isVerified(validity: Validity): boolean {
  return rankOf(validity) >= rankOf("marginal");
}

export function isFullyValid(validity: Validity): boolean {
  return rankOf(validity) >= rankOf("full");
}

/** Highest first. */
export function byValidity(a: { validity: Validity }, b: { validity: Validity }): number {
  return rankOf(b.validity) - rankOf(a.validity);
}
