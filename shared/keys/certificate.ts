import { z } from "zod";

export const Protocol = z.enum(["openpgp", "smime"]);
export type Protocol = z.infer<typeof Protocol>;

/** Upper-case hex without separators. */
export const Fingerprint = z.string().regex(/^[0-9A-F]{40,64}$/);

/** Where the secret of a certificate is kept. */
export const SecretPlace = z.enum(["none", "local", "gnupg", "card"]);
export type SecretPlace = z.infer<typeof SecretPlace>;

/** One public key of a certificate. OpenPGP has a primary key and subkeys; X.509 has a single one. */
export const ComponentKey = z.object({
  fingerprint: Fingerprint,
  /** What mail calls this key. Unlike the fingerprint, it need not be unique. */
  keyId: z.string(),
  algorithm: z.string(),
  weak: z.boolean(),
  created: z.iso.datetime(),
  expires: z.iso.datetime().nullable(),
  revoked: z.boolean(),
  uses: z.array(z.enum(["sign", "encrypt"])),
});
export type ComponentKey = z.infer<typeof ComponentKey>;
export type KeyUse = ComponentKey["uses"][number];

export const UserId = z.object({
  name: z.string(),
  email: z.string(),
  revoked: z.boolean(),
  /** Key IDs of others who are said to vouch for this user ID. Not verified: only a reason to look. */
  certifiers: z.array(z.string()),
});
export type UserId = z.infer<typeof UserId>;

/** What a certificate says about itself, with its own signatures checked. True at any time, so it can be stored. */
export const CertificateFacts = z.object({
  protocol: Protocol,
  userIds: z.array(UserId),
  primary: ComponentKey,
  subkeys: z.array(ComponentKey),
});
export type CertificateFacts = z.infer<typeof CertificateFacts>;

export interface Certificate extends CertificateFacts {
  /** The certificate in its protocol's binary form. Never holds a secret. */
  readonly encoded: Uint8Array;
}

/** A certificate together with one of its keys. */
export interface KeyRef {
  readonly certificate: Certificate;
  readonly key: ComponentKey;
}

/** The certificates that the user has. */
export interface Keyring {
  byFingerprint(fingerprint: string): Certificate | undefined;
  byAddress(address: string): Certificate[];
  byKeyId(keyId: string): Certificate[];
}

export function keysOf(facts: CertificateFacts): ComponentKey[] {
  return [facts.primary, ...facts.subkeys];
}

export function withKeyId(certificates: readonly Certificate[], keyId: string): KeyRef[] {
  return certificates.flatMap((certificate) =>
    keysOf(certificate)
      .filter((key) => key.keyId === keyId)
      .map((key) => ({ certificate, key })),
  );
}

export function userIdLabel({ name, email }: Pick<UserId, "name" | "email">): string {
  return name && email ? `${name} <${email}>` : name || email;
}

/** How a certificate is named to the user. */
export function ownerOf(facts: CertificateFacts): string {
  const [first] = facts.userIds;
  return first ? userIdLabel(first) : facts.primary.fingerprint;
}

export function groupedFingerprint(fingerprint: string): string {
  return fingerprint.replace(/.{4}(?!$)/g, "$& ");
}
