/** How far a certificate can be believed: for OpenPGP by who has certified it, for X.509 by its chain. */
import { z } from "zod";
import { Fingerprint, type CertificateFacts } from "../keys/certificate.ts";
import { flawOf } from "../keys/usability.ts";
import type { Validity } from "./validity.ts";

export const Notice = z.object({ code: z.string(), message: z.string() });

/** The verdict of RFC 5280, whatever the strength of the algorithms. */
export const Chain = z.object({
  status: z.enum(["valid", "unchecked", "untrusted", "invalid"]),
  /** Why it is not valid. */
  reason: Notice.nullable(),
  /** Where it ends, if that is known. "compliance" marks a root that policy names. */
  root: z
    .object({
      fingerprint: Fingerprint,
      name: z.string(),
      mark: z.enum(["trusted", "compliance"]).nullable(),
    })
    .nullable(),
  isRevoked: z.boolean(),
  /** A weak algorithm among the issuers' keys and signatures. */
  weakness: z.string().nullable(),
  /** Of the issuers. */
  firstToExpire: z.object({ name: z.string(), expires: z.iso.datetime() }).nullable(),
});
export type Chain = z.infer<typeof Chain>;

export interface UserStanding {
  readonly name: string;
  readonly email: string;
  readonly validity: Validity;
  /** The user's own, or certified by them. */
  readonly isFirstHand: boolean;
}

export interface Standing {
  readonly userIds: readonly UserStanding[];
  readonly chain: Chain | null;
}

export function standingByChain(facts: CertificateFacts, chain: Chain, at: Date): Standing {
  const validity = validityByChain(facts, chain, at);
  return {
    chain,
    userIds: facts.userIds.map(({ name, email }) => ({ name, email, validity, isFirstHand: false })),
  };
}

function validityByChain(
  facts: CertificateFacts,
  { status, isRevoked, weakness }: Chain,
  at: Date,
): Validity {
  if (isRevoked) return "revoked";
  if (flawOf(facts, facts.primary, at)?.kind === "expired") return "expired";
  if (weakness || status === "untrusted" || status === "invalid") return "unknown";
  return status === "valid" ? "full" : "marginal";
}

/**
 * GpgOL's level for a good and flawless signature by the sender. Its level 1 is for a key that is trusted on first use
 * and has too short a history; Sealpost trusts no key in that way.
 */
export function levelOf({ validity, isFirstHand }: UserStanding): 0 | 2 | 3 | 4 {
  if (validity === "ultimate" || validity === "full") return isFirstHand ? 4 : 3;
  return validity === "marginal" ? 2 : 0;
}
