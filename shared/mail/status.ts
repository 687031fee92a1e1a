/** A report in the few words that stand beside a mail. The command line and the mail clients say the same. */
import type { Translator } from "../i18n/translator.ts";
import { isVerified } from "../trust/validity.ts";
import type { Report } from "./model.ts";

export type Tone = "good" | "neutral" | "caution" | "danger";

export interface Verdict {
  readonly tone: Tone;
  readonly headline: string;
  readonly detail: string;
}

/** The part of a report that says nothing of the mail's content. */
export type Status = Pick<Report, "encryption" | "signature" | "level" | "warnings">;

export function encryptionVerdict({ encryption: { status } }: Status, t: Translator): Verdict {
  const tone = ({ none: "neutral", decrypted: "good", "no-key": "caution", failed: "danger" } as const)[
    status
  ];
  return {
    tone,
    headline: t(`status.encryption.${status}`),
    detail: t(`status.encryption.${status}.detail`),
  };
}

/** Null when the mail stayed shut, so that nothing is known of a signature. */
export function signatureVerdict(
  { encryption, signature, level, warnings }: Status,
  t: Translator,
): Verdict | null {
  if (encryption.status === "no-key" || encryption.status === "failed") return null;
  // The address is what was checked against the sender. The name is whatever the key's maker typed.
  const values = { signer: shortened(signature.signer?.email || signature.signer?.name || "?") };
  const verdict = (
    tone: Tone,
    id: "none" | "bad" | "unknown-key" | "verified" | "unverified" | "doubtful",
  ): Verdict => ({
    tone,
    headline: t(`status.signature.${id}`, values),
    detail: t(`status.signature.${id}.detail`, values),
  });
  switch (signature.status) {
    case "none":
      return verdict("neutral", "none");
    case "bad":
      return verdict("danger", "bad");
    case "unknown-key":
      return verdict("caution", "unknown-key");
    case "good": {
      if (level > 0) return verdict("good", "verified");
      const isFlawed = warnings.some(({ code }) => code !== "open.unopenedParts");
      const isOnlyUnverified =
        !isFlawed && signature.signer !== null && !isVerified(signature.signer.validity);
      return verdict("caution", isOnlyUnverified ? "unverified" : "doubtful");
    }
  }
}

/** Both verdicts on one line, in the tone of the worse. Green is for mail that is encrypted or signed and leaves no doubt. */
export function overallVerdict(status: Status, t: Translator): Pick<Verdict, "tone" | "headline"> {
  const encryption = encryptionVerdict(status, t);
  const signature = signatureVerdict(status, t);
  if (!signature) return encryption;
  const isDoubted = signature.tone === "neutral" && status.warnings.length > 0;
  return {
    tone: isDoubted ? "caution" : signature.tone,
    headline: `${encryption.headline} · ${signature.headline}`,
  };
}

/** A headline must fit on a button. The end of an address is the part that is hardest to fake. */
function shortened(signer: string): string {
  const MOST = 32;
  return signer.length > MOST ? `…${signer.slice(1 - MOST)}` : signer;
}
