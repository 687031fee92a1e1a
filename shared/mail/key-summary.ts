import { notice, type Notice, type Translator } from "../i18n/translator.ts";
import { userIdLabel, type Certificate } from "../keys/certificate.ts";
import { secretPlaceOf } from "../keys/holder.ts";
import { usability, type Unusable } from "../keys/usability.ts";
import type { KeySummary } from "./model.ts";
import { schemeFor, type MailContext } from "./scheme.ts";

export async function summarise(certificate: Certificate, context: MailContext): Promise<KeySummary> {
  const { primary, protocol } = certificate;
  const scheme = schemeFor(context, protocol);
  const userIds = certificate.userIds.map(async (userId) => ({
    name: userId.name,
    email: userId.email,
    validity: await scheme.validity(certificate, userId, context),
  }));
  const secret = secretPlaceOf(context.holders, certificate);
  const encryption = usability(certificate, "encrypt", context.at);
  return {
    fingerprint: primary.fingerprint,
    protocol,
    secret,
    userIds: await Promise.all(userIds),
    algorithm: primary.algorithm,
    created: primary.created,
    expires: primary.expires,
    unusable: encryption.kind === "usable" ? null : explainUnusable(encryption, secret !== "none", context.t),
  };
}

/** The reason and its remedy, which depends on whose key it is. */
export function explainUnusable(reason: Unusable, isOwn: boolean, t: Translator): Notice {
  const remedy = t(isOwn ? "remedy.newOwnKey" : "remedy.newerKey");
  switch (reason.kind) {
    case "revoked":
      return notice(t, "key.revoked", { remedy });
    case "expired":
      return notice(t, "key.expired", { date: reason.on, remedy });
    case "weak":
      return notice(t, "key.weak", { algorithm: reason.algorithm, remedy });
    case "unfit":
      return notice(t, reason.use === "sign" ? "key.cannotSign" : "key.cannotEncrypt", { remedy });
    case "secret-missing":
      return notice(t, "key.secretMissing");
  }
}

/** By name, address or fingerprint, as people type them. */
export function matchesSearch({ userIds, fingerprint }: KeySummary, search: string): boolean {
  const text = search.trim().toLowerCase();
  return (
    userIds.some((userId) => userIdLabel(userId).toLowerCase().includes(text)) ||
    fingerprint.includes(text.replace(/^0x|\s/g, "").toUpperCase())
  );
}
