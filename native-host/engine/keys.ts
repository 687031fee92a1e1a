import { Refusal } from "../../shared/base/refusal.ts";
import { printable } from "../../shared/base/text.ts";
import { ownerOf, userIdLabel, type Certificate } from "../../shared/keys/certificate.ts";
import { holderOf } from "../../shared/keys/holder.ts";
import { flawOf } from "../../shared/keys/usability.ts";
import { summarise } from "../../shared/mail/key-summary.ts";
import { isAddress, normalAddress } from "../../shared/mime/address.ts";
import { exportPublic } from "../../shared/openpgp/certificate.ts";
import { certifyLocally } from "../../shared/openpgp/certification.ts";
import { generate } from "../../shared/openpgp/generate.ts";
import { exportSecret } from "../../shared/openpgp/secret.ts";
import type { CallContext, Family } from "./context.ts";
import { changeKeys } from "./key-changes.ts";
import { importKeys } from "./key-import.ts";

export const keys: Family<"keys"> = {
  "keys.import": importKeys,

  async "keys.list"(_, context) {
    const byOwner = context.store.all().sort((a, b) => ownerOf(a).localeCompare(ownerOf(b)));
    return { keys: await Promise.all(byOwner.map((certificate) => summarise(certificate, context))) };
  },

  async "keys.generate"({ algorithm, withPassphrase, ...user }, context) {
    const name = user.name.trim();
    const email = normalAddress(user.email);
    if (!isAddress(email)) throw new Refusal("generate.badAddress", { address: printable(user.email) });
    if (name.length > 200 || /[<>]/.test(name) || printable(name) !== name)
      throw new Refusal("generate.badName");
    const passphrase = withPassphrase
      ? await context.prompter.newPassphrase(userIdLabel({ name, email }))
      : "";
    const key = await generate({ name, email, algorithm, passphrase }, new Date());
    await changeKeys(context, () => [{ ...key, previous: undefined }]);
    return { key: await summarise(key.certificate, context) };
  },

  "keys.export": async ({ id }, context) => ({ armored: await exportPublic(find(id, context)) }),

  async "keys.exportSecret"({ id }, context) {
    const { store, prompter, t } = context;
    const own = find(id, context).filter((certificate) => store.secretsOf(certificate).length > 0);
    if (own.length === 0) throw new Refusal("secret.missing", { owner: id });
    await prompter.confirm(t("prompt.exportSecret", { owner: own.map(ownerOf).join(", ") }));
    const blocks = await Promise.all(
      own.map((certificate) => exportSecret(certificate, store.secretsOf(certificate))),
    );
    return { armored: blocks.join("") };
  },

  async "keys.exportRevocation"({ id }, context) {
    const certificate = findOne(id, context);
    const owner = ownerOf(certificate);
    const armored = context.store.revocationOf(certificate);
    if (!armored) throw new Refusal("keys.noRevocation", { owner });
    await context.prompter.confirm(context.t("prompt.exportRevocation", { owner }));
    return { armored };
  },

  async "keys.certify"({ id }, context) {
    const issuer = certifier(context);
    await changeKeys(context, async () => {
      const previous = findOne(id, context);
      const flaw = flawOf(previous, previous.primary, context.at)?.kind;
      if (flaw === "revoked" || flaw === "expired")
        throw new Refusal(`certify.${flaw}`, { owner: ownerOf(previous) });
      const { userIds } = await summarise(previous, context);
      const isNeeded = userIds.some(({ validity }) => validity === "unknown" || validity === "marginal");
      return isNeeded ? [{ previous, certificate: await certifyLocally(previous, issuer, context) }] : [];
    });
    return { key: await summarise(findOne(id, context), context) };
  },
};

/** An ID is an address, or a fingerprint as people write it. */
function find(id: string, { store }: CallContext): Certificate[] {
  const fingerprint = id.replace(/^0x|[\s:]/gi, "").toUpperCase();
  const address = normalAddress(id).replace(/^<|>$/g, "");
  const byFingerprint = /^[0-9A-F]{40,64}$/.test(fingerprint) ? store.byFingerprint(fingerprint) : undefined;
  const found = byFingerprint ? [byFingerprint] : isAddress(address) ? store.byAddress(address) : [];
  if (found.length === 0) throw new Refusal("keys.notFound", { id: printable(id) });
  return found;
}

function findOne(id: string, context: CallContext): Certificate {
  const found = find(id, context);
  const [only] = found;
  if (only && found.length === 1) return only;
  throw new Refusal("keys.ambiguous", {
    id,
    fingerprints: found.map(({ primary }) => primary.fingerprint).join(", "),
  });
}

/** The user's newest key that can certify. */
function certifier({ holders, at }: CallContext): Certificate {
  const [newest] = holders
    .flatMap((holder) => holder.certificates())
    .filter((certificate) => holderOf(holders, { certificate, key: certificate.primary }))
    .filter((certificate) => !flawOf(certificate, certificate.primary, at))
    .sort((a, b) => Date.parse(b.primary.created) - Date.parse(a.primary.created));
  if (!newest) throw new Refusal("certify.noOwnKey");
  return newest;
}
