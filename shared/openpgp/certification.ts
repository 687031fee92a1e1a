import * as pgp from "openpgp";
import { withKeyId, type Certificate, type UserId } from "../keys/certificate.ts";
import { secretPlaceOf } from "../keys/holder.ts";
import { flawOf } from "../keys/usability.ts";
import type { MailContext } from "../mail/scheme.ts";
import type { Validity } from "../trust/validity.ts";
import { describe, newestValid, packetOf, parse, userIdText } from "./certificate.ts";
import { sign } from "./sign.ts";

/** The user's own keys are ultimately valid, and a user ID that one of them has certified is fully valid. */
export async function validity(
  certificate: Certificate,
  userId: UserId,
  context: MailContext,
): Promise<Validity> {
  const flaw = flawOf(certificate, certificate.primary, context.at);
  if (userId.revoked || flaw?.kind === "revoked") return "revoked";
  if (flaw?.kind === "expired") return "expired";
  if (isOwn(certificate, context)) return "ultimate";

  const issuers = userId.certifiers.flatMap((keyId) => withKeyId(context.keyring.byKeyId(keyId), keyId));
  for (const issuer of issuers) {
    const mayCertify =
      issuer.key === issuer.certificate.primary && !flawOf(issuer.certificate, issuer.key, context.at);
    if (!mayCertify || !isOwn(issuer.certificate, context)) continue;
    if (await hasCertified(issuer.certificate, certificate, userId, context.at)) return "full";
  }
  return "unknown";
}

function isOwn(certificate: Certificate, { holders }: MailContext): boolean {
  return secretPlaceOf(holders, certificate) !== "none";
}

async function hasCertified(
  issuer: Certificate,
  certificate: Certificate,
  userId: UserId,
  at: Date,
): Promise<boolean> {
  const [issuerKey, key] = await Promise.all([
    packetOf({ certificate: issuer, key: issuer.primary }),
    parse(certificate),
  ]);
  for (const { userID, otherCertifications, revocationSignatures } of key.users) {
    if (!userID || !isSameUser(userID, userId)) continue;
    const statements = [...otherCertifications, ...revocationSignatures];
    const latest = await newestValid(statements, issuerKey, { key: key.keyPacket, userID });
    // A "persona" certification says that nothing was checked.
    const { certRevocation, certPersona } = pgp.enums.signature;
    const vouches = latest && latest.signatureType !== certRevocation && latest.signatureType !== certPersona;
    if (vouches && Number(latest.getExpirationTime()) > at.getTime()) return true;
  }
  return false;
}

function isSameUser(packet: pgp.UserIDPacket, userId: UserId): boolean {
  const { name, email } = userIdText(packet);
  return name === userId.name && email === userId.email;
}

/** Certifies every live user ID. The certification is local: no export carries it. */
export async function certifyLocally(
  certificate: Certificate,
  issuer: Certificate,
  context: MailContext,
): Promise<Certificate> {
  const key = await parse(certificate);
  const signer = { certificate: issuer, key: issuer.primary };
  const properties = { signatureType: pgp.enums.signature.certGeneric, exportable: false } as const;
  for (const { userID, otherCertifications } of key.users) {
    if (!userID || !certificate.userIds.some((each) => !each.revoked && isSameUser(userID, each))) continue;
    otherCertifications.push(await sign({ key: key.keyPacket, userID }, signer, properties, context));
  }
  return describe(key);
}
