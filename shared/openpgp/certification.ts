import * as pgp from "openpgp";
import type { Certificate, UserId } from "../keys/certificate.ts";
import { secretPlaceOf } from "../keys/holder.ts";
import { flawOf } from "../keys/usability.ts";
import type { MailContext } from "../mail/scheme.ts";
import type { Standing, UserStanding } from "../trust/standing.ts";
import { WebOfTrust } from "../trust/web-of-trust.ts";
import { describe, newestValid, packetOf, parse, userIdText } from "./certificate.ts";
import type { KeyPacket } from "./library.ts";
import { sign } from "./sign.ts";

/** From this day on, a collision could have been made. GnuPG draws the same line. */
const SHA1_CERTIFICATIONS_END = Date.parse("2019-01-19");

/** The user's own keys are trusted ultimately, and the rest follows from certifications and owner trust. */
export async function standing(certificate: Certificate, context: MailContext): Promise<Standing> {
  const { keyring, holders, at } = context;
  const web = new WebOfTrust({
    trustIn(each) {
      const [place, trust] = [secretPlaceOf(holders, each), keyring.ownerTrust(each.primary.fingerprint)];
      // In GnuPG, a secret that a team shares may have been given less.
      return place === "none" || (place === "gnupg" && trust !== "unknown") ? trust : "ultimate";
    },
    claimedCertifiers: ({ certifiers }) =>
      certifiers.flatMap((keyId) =>
        keyring
          .byKeyId(keyId)
          .filter((each) => each.primary.keyId === keyId && !flawOf(each, each.primary, at)),
      ),
    hasCertified: (issuer, subject, userId) => hasCertified(issuer, subject, userId, at),
  });
  const flaw = flawOf(certificate, certificate.primary, at)?.kind;
  const userIds = certificate.userIds.map(async (userId): Promise<UserStanding> => {
    const { name, email, revoked } = userId;
    const end = revoked ? "revoked" : flaw;
    if (end === "revoked" || end === "expired") return { name, email, validity: end, isFirstHand: false };
    return { name, email, ...(await web.worthOf(certificate, userId)) };
  });
  return { userIds: await Promise.all(userIds), chain: null };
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
  for (const user of key.users) {
    if (
      user.userID &&
      isSameUser(user.userID, userId) &&
      (await standingCertification(user, issuerKey, key, at))
    )
      return true;
  }
  return false;
}

/** The issuer's latest word on a user ID, if that is a certification and still holds. */
async function standingCertification(
  { userID, otherCertifications, revocationSignatures }: pgp.User,
  issuer: KeyPacket,
  { keyPacket }: pgp.Key,
  at: Date,
): Promise<pgp.SignaturePacket | undefined> {
  const { certRevocation, certPersona } = pgp.enums.signature;
  // A "persona" certification says that nothing was checked.
  const statements = otherCertifications
    .filter(({ signatureType }) => signatureType !== certPersona)
    .filter(
      ({ hashAlgorithm, created }) =>
        hashAlgorithm !== pgp.enums.hash.sha1 || Number(created) < SHA1_CERTIFICATIONS_END,
    );
  const latest =
    userID &&
    (await newestValid([...statements, ...revocationSignatures], issuer, { key: keyPacket, userID }));
  return latest &&
    latest.signatureType !== certRevocation &&
    Number(latest.getExpirationTime()) > at.getTime()
    ? latest
    : undefined;
}

function isSameUser(packet: pgp.UserIDPacket, userId: UserId): boolean {
  const { name, email } = userIdText(packet);
  return name === userId.name && email === userId.email;
}

/** Certifies every live user ID that the issuer has not. No export carries a local certification. */
export async function certify(
  certificate: Certificate,
  issuer: Certificate,
  { exportable }: { exportable: boolean },
  context: MailContext,
): Promise<Certificate> {
  const signer = { certificate: issuer, key: issuer.primary };
  const [key, issuerKey] = await Promise.all([parse(certificate), packetOf(signer)]);
  const properties = { signatureType: pgp.enums.signature.certGeneric, ...(!exportable && { exportable }) };
  for (const user of key.users) {
    const { userID, otherCertifications } = user;
    if (!userID || !certificate.userIds.some((each) => !each.revoked && isSameUser(userID, each))) continue;
    const earlier = await standingCertification(user, issuerKey, key, context.at);
    if (earlier && (!exportable || earlier.exportable !== false)) continue;
    otherCertifications.push(await sign({ key: key.keyPacket, userID }, signer, properties, context));
  }
  return describe(key);
}
