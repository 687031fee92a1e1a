import { Refusal } from "../../shared/base/refusal.ts";
import { printable } from "../../shared/base/text.ts";
import { ownerOf, userIdLabel } from "../../shared/keys/certificate.ts";
import { isAddress, normalAddress } from "../../shared/mime/address.ts";
import { newKeyAlgorithms } from "../../shared/trust/profile.ts";
import { findGnupg } from "../gnupg/installation.ts";
import { summaryOf, type Family } from "./context.ts";
import { changeKeys } from "./key-changes.ts";
import { keyExport } from "./key-export.ts";
import { trust } from "./trust.ts";

export const keys: Family<"keys"> = {
  ...keyExport,
  ...trust,

  // Only importing needs PKI.js for certain, which is slow to load.
  "keys.import": async (request, context) =>
    (await import("./import/import.ts")).importKeys(request, context),

  "keys.findGnupg": async (_, { store }) => ({ home: (await findGnupg(store.gnupg.get()))?.home ?? null }),

  "keys.adoptGnupg": async (_, context) => (await import("./adopt-gnupg.ts")).adoptGnupg(context),

  async "keys.list"(_, context) {
    const byOwner = context.store.all().sort((a, b) => ownerOf(a).localeCompare(ownerOf(b)));
    return { keys: await Promise.all(byOwner.map((certificate) => summaryOf(certificate, context))) };
  },

  async "keys.generate"({ withPassphrase, ...wanted }, context) {
    const { profile } = context;
    const name = wanted.name.trim();
    const email = normalAddress(wanted.email);
    const allowed = newKeyAlgorithms(profile);
    const algorithm = wanted.algorithm ?? allowed[0];
    if (!isAddress(email)) throw new Refusal("generate.badAddress", { address: printable(wanted.email) });
    if (name.length > 200 || /[<>]/.test(name) || printable(name) !== name)
      throw new Refusal("generate.badName");
    if (profile && !allowed.includes(algorithm))
      throw new Refusal("compliance.noGenerating", {
        profile: profile.name,
        algorithm,
        allowed: allowed.join(", "),
      });
    const passphrase = withPassphrase
      ? await context.prompter.newPassphrase(userIdLabel({ name, email }))
      : "";
    const { generate } = await import("../../shared/openpgp/generate.ts");
    const key = await generate({ name, email, algorithm, passphrase }, new Date());
    await changeKeys(context, () => [{ ...key, previous: undefined }]);
    return { key: await summaryOf(key.certificate, context) };
  },
};
