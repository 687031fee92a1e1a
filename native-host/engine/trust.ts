/** The ways in which the user vouches for a key or for its owner. */
import { Refusal } from "../../shared/base/refusal.ts";
import { familiarName } from "../../shared/keys/algorithms.ts";
import {
  groupedFingerprint,
  holderName,
  ownerOf,
  type Certificate,
  type OwnerTrust,
} from "../../shared/keys/certificate.ts";
import { holderOf, secretPlaceOf } from "../../shared/keys/holder.ts";
import { flawOf } from "../../shared/keys/usability.ts";
import type { KeySummary } from "../../shared/mail/model.ts";
import { allowsKey } from "../../shared/trust/profile.ts";
import { summaryOf, type CallContext, type Handlers } from "./context.ts";
import { findOne } from "./find.ts";
import { changeKeys } from "./key-changes.ts";
import { checkAllowed } from "./policy.ts";

export const trust: Handlers<"keys.certify" | "keys.setOwnerTrust" | "keys.trustRoot"> = {
  async "keys.certify"({ id, exportable }, context) {
    const { store, holders, at } = context;
    const { certify } = await import("../../shared/openpgp/certification.ts");
    await changeKeys(context, async () => {
      const previous = findOne(id, store, "openpgp");
      const flaw = flawOf(previous, previous.primary, at)?.kind;
      if (flaw === "revoked" || flaw === "expired")
        throw new Refusal(`certify.${flaw}`, { owner: ownerOf(previous) });
      if (secretPlaceOf(holders, previous) !== "none") return [];
      return [
        { previous, certificate: await certify(previous, certifier(context), { exportable }, context) },
      ];
    });
    return { key: await summaryOf(findOne(id, store, "openpgp"), context) };
  },

  async "keys.setOwnerTrust"({ id, trust }, context) {
    const certificate = findOne(id, context.store, "openpgp");
    // That makes a root of the key.
    if (trust === "ultimate") {
      const values = {
        owner: ownerOf(certificate).slice(0, 200),
        fingerprint: groupedFingerprint(certificate.primary.fingerprint),
      };
      await context.prompter.confirm(context.t("prompt.ultimateTrust", values));
    }
    return setTrust(certificate, trust, context);
  },

  async "keys.trustRoot"({ id, trusted }, context) {
    const root = findOne(id, context.store, "smime");
    if (trusted) await confirmRoot(root, context);
    return setTrust(root, trusted ? "ultimate" : "unknown", context);
  },
};

async function setTrust(
  certificate: Certificate,
  level: OwnerTrust,
  context: CallContext,
): Promise<{ key: KeySummary }> {
  context.store.setOwnerTrust(certificate.primary.fingerprint, level);
  return { key: await summaryOf(certificate, context) };
}

/** Shows the fingerprints, and throws unless the user agrees. */
export async function confirmRoot(root: Certificate, { policy, prompter, t }: CallContext): Promise<void> {
  checkAllowed(policy, "keys.trustRoot");
  const { x509, primary } = root;
  // A long name must not push the fingerprints out of the prompt.
  const name = holderName(root).slice(0, 100);
  if (!x509?.isRoot) throw new Refusal("trust.notARoot", { name, issuer: x509?.issuer ?? "" });
  const fingerprints = {
    sha1: groupedFingerprint(primary.fingerprint),
    sha256: groupedFingerprint(x509.sha256),
  };
  await prompter.confirm(t("prompt.trustRoot", { name, ...fingerprints }));
}

/** The user's newest OpenPGP key that can certify, and that the profile lets sign. */
function certifier({ holders, profile, at }: CallContext): Certificate {
  const own = holders
    .flatMap((holder) => holder.certificates())
    .filter(
      (certificate) =>
        certificate.protocol === "openpgp" && holderOf(holders, { certificate, key: certificate.primary }),
    )
    .filter((certificate) => !flawOf(certificate, certificate.primary, at))
    .sort((a, b) => Date.parse(b.primary.created) - Date.parse(a.primary.created));
  const allowed = own.find(({ primary }) => allowsKey(profile, primary));
  if (allowed) return allowed;
  if (!own[0] || !profile) throw new Refusal("certify.noOwnKey");
  throw new Refusal("compliance.noSigning", {
    profile: profile.name,
    algorithm: familiarName(own[0].primary.algorithm),
  });
}
