import { Refusal } from "../base/refusal.ts";
import type { Translator } from "../i18n/translator.ts";
import type { Certificate, KeyRef, Keyring, Protocol, UserId } from "../keys/certificate.ts";
import type { KeyHolder } from "../keys/holder.ts";
import type { Entity, Part } from "../mime/part.ts";
import type { Validity } from "../trust/validity.ts";

/** Everything outside the message that the mail use cases depend on. */
export interface MailContext {
  /** In order of preference. */
  readonly schemes: readonly Scheme[];
  readonly keyring: Keyring;
  readonly holders: readonly KeyHolder[];
  readonly at: Date;
  readonly t: Translator;
}

/** At least one of the two is given. */
export interface Protection {
  readonly signer: KeyRef | null;
  readonly readers: readonly KeyRef[];
}

/** The mathematics of one signature. Whether the signer deserves trust is judged elsewhere. */
export type SignatureCheck =
  | { status: "good"; signer: KeyRef; created: Date; expires: Date | null; weakHash: string | null }
  | { status: "bad"; signer: KeyRef | null }
  | { status: "unknown-key"; keyId: string }
  | { status: "unsupported" };

/** What came of taking off one layer of protection. */
export type Layer =
  | { kind: "opened"; encrypted: boolean; signatures: readonly SignatureCheck[]; content: Uint8Array }
  | { kind: "no-key"; keyIds: readonly string[] };

/** One way of protecting mail, such as PGP/MIME. */
export interface Scheme {
  readonly protocol: Protocol;
  validity(certificate: Certificate, userId: UserId, context: MailContext): Promise<Validity>;
  /** Wraps a serialised, 7-bit safe entity. */
  protect(payload: Uint8Array, protection: Protection, context: MailContext): Promise<Entity>;
  /** Whether the part claims to be a layer of this scheme, and of which kind. */
  recognise(part: Part): "encrypted" | "signed" | null;
  /**
   * Takes off a layer that `recognise` accepted. Gives no content before its integrity is checked:
   * damaged ciphertext throws a Refusal.
   */
  peel(part: Part, context: MailContext): Promise<Layer>;
}

/** The scheme for this protocol, or the preferred one. */
export function schemeFor({ schemes }: MailContext, protocol?: Protocol): Scheme {
  const scheme = schemes.find((each) => each.protocol === (protocol ?? each.protocol));
  if (!scheme) throw new Refusal("protocol.unavailable", { protocol: protocol ?? "" });
  return scheme;
}
