import type { Notice } from "../i18n/translator.ts";
import type { Entry } from "./crl.ts";

/** `reason` is null where there was nothing to go by. */
export type Status =
  { kind: "good" } | ({ kind: "revoked" } & Entry) | { kind: "unknown"; reason: Notice | null };

export const GOOD: Status = { kind: "good" };
export const NO_EVIDENCE: Status = { kind: "unknown", reason: null };

/** A revocation outweighs everything, and of two failures the later is the one to tell. */
export function combined(earlier: Status, later: Status): Status {
  if (earlier.kind === "revoked" || later.kind === "unknown") {
    return earlier.kind === "unknown" && later.kind === "unknown" && later.reason ? later : earlier;
  }
  return later;
}
