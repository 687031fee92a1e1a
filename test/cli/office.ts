import { readFileSync } from "node:fs";
import { Gpg } from "../rig/gpg.ts";
import { plainMail } from "../rig/mail.ts";
import { Authority } from "../rig/pki.ts";
import { User } from "../rig/sealpost.ts";
import { ALICE } from "./suite.ts";

export const addressOf = (name) => (name.includes("@") ? name : `${name}@example.test`);

export const mailTo = (names, fields = {}) =>
  plainMail({ From: ALICE, To: names.map(addressOf).join(", "), ...fields }, "Confidential");

/** Alice, who has keys of both protocols, and the keys of people whom she writes to. */
export class Office {
  /** OpenPGP fingerprints and X.509 identities, each by the name in its address. */
  pgp = {};
  x509 = {};
  #certificates = [];

  constructor(scratch) {
    this.scratch = scratch;
    this.gpg = new Gpg(scratch);
    this.root = new Authority(scratch, "Root", { algorithm: "P-256" });
    this.key("alice", { certified: false });
    this.certificate("alice");
  }

  /** `options` are those of `Gpg.generate`. */
  key(name, { certified = true, ...options } = {}) {
    const fingerprint = this.gpg.generate(addressOf(name), options);
    if (certified) this.gpg.certify(fingerprint, [this.pgp.alice]);
    return (this.pgp[name] = fingerprint);
  }

  certificate(name, profile = {}, issuer = this.root) {
    this.x509[name] = issuer.issue(name, addressOf(name), profile);
    this.#certificates.push(this.x509[name].chain);
    return this.x509[name];
  }

  /** Alice, with all that has been made so far. */
  alice(user = new User(this.scratch)) {
    const secrets = [this.gpg.exportSecret(this.pgp.alice), this.x509.alice.key];
    user.importAll(
      [this.gpg.exportKey(), ...this.#certificates, this.root.crl(), ...secrets],
      "--trust-root",
    );
    return user;
  }
}

export const plan = (user, mail, ...options) => user.json(["plan", ...options, "-"], mail);

/** Each with its `recipients` and its `mail`. */
export function sealCopies(user, mail, ...options) {
  const out = user.must(
    ["seal", "--sign", "--encrypt", "--json", "--out", `${user.home}/copies`, ...options, "-"],
    mail,
  );
  return JSON.parse(out).copies.map((copy) => ({ ...copy, mail: readFileSync(copy.file, "utf8") }));
}

/** Which protocol each copy of a plan has, and for whom: `["openpgp: ben carl", "smime: dora"]`. */
export const copiesOf = ({ copies }) =>
  copies
    .map(({ protocol, recipients }) => `${protocol}: ${recipients.join(" ").replaceAll("@example.test", "")}`)
    .sort();
