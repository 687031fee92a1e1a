/** From the mathematics of a signature to what it is worth. */
import { notice, type Notice } from "../i18n/translator.ts";
import { ownerOf } from "../keys/certificate.ts";
import { flawOf } from "../keys/usability.ts";
import { levelOf, rankOf } from "../trust/validity.ts";
import { summarise } from "./key-summary.ts";
import type { SignatureReport } from "./model.ts";
import type { MailContext, SignatureCheck } from "./scheme.ts";

/** How far a sender's clock may be ahead of ours. */
const CLOCK_SKEW_MS = 10 * 60 * 1000;

export interface SignatureVerdict {
  readonly signature: SignatureReport;
  readonly level: number;
  readonly warnings: readonly Notice[];
}

type GoodCheck = Extract<SignatureCheck, { status: "good" }>;

const NO_DETAILS = { fingerprint: null, keyId: null, created: null, signer: null };
export const UNSIGNED: SignatureVerdict = {
  signature: { status: "none", ...NO_DETAILS },
  level: 0,
  warnings: [],
};

/** Of several signatures a bad one counts, since it may mean that the mail was changed; otherwise the best does. */
export async function judgeSignatures(
  checks: readonly SignatureCheck[],
  sender: string,
  context: MailContext,
): Promise<SignatureVerdict> {
  const verdicts = await Promise.all(checks.map((check) => judge(check, sender, context)));
  const weight = ({ signature }: SignatureVerdict): number =>
    ["unknown-key", "good", "bad"].indexOf(signature.status);
  verdicts.sort(
    (a, b) => weight(b) - weight(a) || b.level - a.level || a.warnings.length - b.warnings.length,
  );
  return verdicts[0] ?? UNSIGNED;
}

async function judge(check: SignatureCheck, sender: string, context: MailContext): Promise<SignatureVerdict> {
  const { t } = context;
  if (check.status === "good") return judgeGood(check, sender, context);
  if (check.status === "unsupported") {
    return {
      signature: { ...NO_DETAILS, status: "unknown-key" },
      level: 0,
      warnings: [notice(t, "signature.unsupported")],
    };
  }
  if (check.status === "unknown-key") {
    const warnings = [notice(t, "signature.unknownKey", { keyId: check.keyId })];
    return { signature: { ...NO_DETAILS, status: "unknown-key", keyId: check.keyId }, level: 0, warnings };
  }
  const fingerprint = check.signer?.certificate.primary.fingerprint ?? null;
  const signature = {
    ...NO_DETAILS,
    status: "bad",
    fingerprint,
    keyId: check.signer?.key.keyId ?? null,
  } as const;
  return { signature, level: 0, warnings: [notice(t, "signature.bad")] };
}

async function judgeGood(check: GoodCheck, sender: string, context: MailContext): Promise<SignatureVerdict> {
  const { t } = context;
  const { certificate, key } = check.signer;
  const { fingerprint, userIds } = await summarise(certificate, context);
  const [asSender] = userIds
    .filter(({ email }) => email !== "" && email === sender)
    .sort((a, b) => rankOf(b.validity) - rankOf(a.validity));

  const warnings = flawsOf(check, context);
  if (!asSender) warnings.push(notice(t, "signature.notSender", { signer: ownerOf(certificate), sender }));
  else if (asSender.validity === "revoked" && warnings.length === 0)
    warnings.push(notice(t, "signature.revokedKey"));

  const signer = asSender ?? userIds[0] ?? null;
  return {
    signature: {
      status: "good",
      fingerprint,
      keyId: key.keyId,
      created: check.created.toISOString(),
      signer,
    },
    level: asSender && warnings.length === 0 ? levelOf(asSender.validity) : 0,
    warnings,
  };
}

function flawsOf({ signer, created, expires, weakHash }: GoodCheck, { at, t }: MailContext): Notice[] {
  const flaws: Notice[] = [];
  const flaw = flawOf(signer.certificate, signer.key, at);
  if (flaw?.kind === "revoked") flaws.push(notice(t, "signature.revokedKey"));
  if (flaw?.kind === "expired") flaws.push(notice(t, "signature.expiredKey", { date: flaw.on }));
  if (flaw?.kind === "weak") flaws.push(notice(t, "signature.weak", { algorithm: flaw.algorithm }));
  if (weakHash) flaws.push(notice(t, "signature.weak", { algorithm: weakHash }));
  if (expires && expires <= at) flaws.push(notice(t, "signature.expired", { date: expires }));
  const isImpossible =
    created.getTime() > at.getTime() + CLOCK_SKEW_MS || created.getTime() < Date.parse(signer.key.created);
  if (isImpossible) flaws.push(notice(t, "signature.badDate", { date: created }));
  return flaws;
}
