/** What `plan`, `seal` and `open` take and give. These shapes cross process boundaries, so each has a schema. */
import { z } from "zod";
import { Fingerprint, Protocol, SecretPlace } from "../keys/certificate.ts";
import { Validity } from "../trust/validity.ts";

export const Notice = z.object({ code: z.string(), message: z.string() });

/** "block" stops the mail. "ask" lets it go once the user has approved. */
export const Problem = Notice.extend({ severity: z.enum(["block", "ask"]) });
export type Problem = z.infer<typeof Problem>;

export const KeySummary = z.object({
  fingerprint: Fingerprint,
  protocol: Protocol,
  secret: SecretPlace,
  userIds: z.array(z.object({ name: z.string(), email: z.string(), validity: Validity })),
  algorithm: z.string(),
  created: z.iso.datetime(),
  expires: z.iso.datetime().nullable(),
  /** Why nothing can be encrypted to this key. */
  unusable: Notice.nullable(),
});
export type KeySummary = z.infer<typeof KeySummary>;

export const KeyChoice = z.strictObject({ address: z.string(), fingerprint: Fingerprint });
export type KeyChoice = z.infer<typeof KeyChoice>;

/** The two switches of a compose window, and whether its text came out of encrypted mail. */
export const Switches = z.strictObject({
  sign: z.boolean(),
  encrypt: z.boolean(),
  quotesEncrypted: z.boolean().default(false),
});
export type Switches = z.infer<typeof Switches>;

export const Wishes = Switches.extend({
  protocol: Protocol.optional(),
  senderKey: Fingerprint.optional(),
  recipientKeys: z.array(KeyChoice).default([]),
  /** "shared" is for a client that can send only one copy. */
  bcc: z.enum(["separate", "shared"]).default("separate"),
});
export type Wishes = z.infer<typeof Wishes>;

/** A key that was considered for someone. One with a blocking problem cannot be picked. */
export const Candidate = z.object({ key: KeySummary, validity: Validity, problem: Problem.nullable() });
export type Candidate = z.infer<typeof Candidate>;

export const Party = z.object({
  address: z.string(),
  role: z.enum(["from", "to", "cc", "bcc"]),
  /** The key that would be used. */
  fingerprint: Fingerprint.nullable(),
  problem: Problem.nullable(),
  candidates: z.array(Candidate),
});
export type Party = z.infer<typeof Party>;

/** Exactly what the user agreed to. `seal` does this or nothing. Clients pass it on as `plan` gave it. */
export const Approval = z.strictObject({
  sign: z.boolean(),
  encrypt: z.boolean(),
  protocol: Protocol,
  bcc: Wishes.shape.bcc,
  sender: KeyChoice,
  recipients: z.array(
    z.strictObject({ address: z.string(), hidden: z.boolean(), fingerprint: Fingerprint.nullable() }),
  ),
});
export type Approval = z.infer<typeof Approval>;

const PlanDetails = z.object({
  protocol: Protocol,
  sign: z.boolean(),
  encrypt: z.boolean(),
  sender: Party,
  recipients: z.array(Party),
  /** Those of the mail as a whole; each party has its own. */
  problems: z.array(Problem),
  copies: z.array(z.object({ protocol: Protocol, recipients: z.array(z.string()) })),
  recommendation: z.enum(["disable", "discourage", "available", "encrypt"]),
});

export const Plan = z.discriminatedUnion("kind", [
  PlanDetails.extend({ kind: z.enum(["ready", "needs-approval"]), approval: Approval }),
  PlanDetails.extend({ kind: z.literal("blocked") }),
]);
export type Plan = z.infer<typeof Plan>;

export const SignatureReport = z.object({
  status: z.enum(["none", "good", "bad", "unknown-key"]),
  fingerprint: Fingerprint.nullable(),
  keyId: z.string().nullable(),
  created: z.iso.datetime().nullable(),
  signer: KeySummary.shape.userIds.element.nullable(),
});
export type SignatureReport = z.infer<typeof SignatureReport>;

export const Report = z.object({
  protocol: Protocol.nullable(),
  encryption: z.object({ status: z.enum(["none", "decrypted", "no-key", "failed"]) }),
  signature: SignatureReport,
  level: z.int().min(0).max(4),
  compliance: z.null(),
  subject: z.string().nullable(),
  text: z.string().nullable(),
  html: z.string().nullable(),
  attachments: z.array(z.object({ name: z.string(), type: z.string(), size: z.int(), sha256: z.string() })),
  sections: z.array(z.never()),
  warnings: z.array(Notice),
});
export type Report = z.infer<typeof Report>;
