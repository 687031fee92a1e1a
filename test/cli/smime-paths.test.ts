import { beforeAll, describe, expect, test } from "vitest";
import { plainMail, text } from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority, inDays } from "../rig/pki.ts";
import { User } from "../rig/sealpost.ts";
import { ALICE, batched, BEN, refusal, TO_ALICE, TO_BEN, withScratch } from "./suite.ts";

const signedBy = (identity, ...options) =>
  new OpenSsl(identity).signMail(TO_ALICE, text("Words"), ...options);
const verdict = (chain, level) => ({ signature: { status: "good", chain }, level, text: "Words" });
const [VALID, INVALID, UNTRUSTED] = [verdict("valid", 3), verdict("invalid", 0), verdict("untrusted", 0)];
const POLICY = "1.3.6.1.4.1.32473.1";
const OTHER_POLICY = "1.3.6.1.4.1.32473.2";

withScratch("certificate paths", ["openssl"], (scratch) => {
  let root, alice;
  let count = 0;
  beforeAll(() => {
    root = new Authority(scratch, "Root", { algorithm: "P-256" });
    alice = new User(scratch);
    alice.importAll([root.issue("Alice", ALICE).pkcs12(), root.crl()], "--trust-root");
  });
  /** The last profile is Ben's, and those before it are of the intermediates from the root down. */
  const below = (...profiles) =>
    profiles
      .slice(0, -1)
      .reduce((issuer, profile) => issuer.intermediate(`CA ${++count}`, profile), root)
      .issue("Ben", BEN, profiles.at(-1));

  describe("a signer's path", () => {
    const judged = batched((signers) => {
      const user = alice.twin();
      const issuers = new Set(signers.flatMap((signer) => signer.issuers));
      user.importAll([...issuers].flatMap((issuer) => [issuer.certificate, issuer.crl()]));
      return user.openAll(signers.map((signer) => signedBy(signer)));
    });
    const path = (name, expected, ...profiles) => judged(name, () => below(...profiles), expected);
    const has = (extensions, rest) => ({ extensions, ...rest });
    const constrained = (rule, rest) => has({ nameConstraints: `critical,${rule}` }, rest);
    const policy = (certificatePolicies, more) => has({ certificatePolicies, ...more });
    const EXPLICIT = { policyConstraints: "requireExplicitPolicy:0" };
    const IN_FIRM = constrained("permitted;dirName:firm", { sections: "[firm]\nO = Firm" });
    const LAST_CA = has({ basicConstraints: "critical,CA:true,pathlen:0" });
    const EXPIRED = { from: inDays(-30), until: inDays(-1) };

    path(
      "holds through three intermediates",
      VALID,
      {},
      { algorithm: "brainpoolP384r1", digest: "sha512" },
      { algorithm: "rsa2048" },
      { algorithm: "P-256" },
    );
    path(
      "holds with dates after 2049",
      VALID,
      { until: new Date("2060-01-01") },
      { until: new Date("2051-01-01") },
    );
    path("holds under an issuer who signs with PSS", VALID, { algorithm: "rsa-pss" }, { algorithm: "P-256" });
    path("holds by SHA-1, and earns no level", verdict("valid", 0), { digest: "sha1" }, {});
    path("fails when expired", INVALID, EXPIRED);
    path("fails when not yet valid", INVALID, { from: inDays(1) });
    path("fails under an expired issuer", INVALID, EXPIRED, {});
    path("fails under an issuer that is no CA", INVALID, has({ basicConstraints: "CA:false" }), {});
    path("fails under an issuer without basic constraints", INVALID, has({ basicConstraints: "" }), {});
    path("fails under an issuer that may not sign certificates", INVALID, { keyUsage: "cRLSign" }, {});
    path("holds within a path length", VALID, LAST_CA, {});
    path("fails beyond it", INVALID, LAST_CA, {}, {});
    path("holds with an unknown extension", VALID, has({ [POLICY]: "ASN1:NULL" }));
    path("fails with an unknown critical extension", INVALID, has({ [POLICY]: "critical,ASN1:NULL" }));

    path("holds without any usage", VALID, { keyUsage: "", extendedKeyUsage: "" });
    path("holds for non-repudiation alone", VALID, { keyUsage: "nonRepudiation" });
    path("fails for a key that may only encrypt", INVALID, { keyUsage: "keyAgreement" });
    path("holds for any extended usage", VALID, { extendedKeyUsage: "anyExtendedKeyUsage" });
    path("fails for a web server's certificate", INVALID, { extendedKeyUsage: "serverAuth,clientAuth" });
    path("holds under an issuer for mail", VALID, { extendedKeyUsage: "emailProtection" }, {});
    path("fails under an issuer for web servers", INVALID, { extendedKeyUsage: "serverAuth" }, {});

    path("holds in a permitted domain", VALID, constrained("permitted;email:example.test"), {});
    path("fails outside it", INVALID, constrained("permitted;email:other.test"), {});
    path("fails in a domain that only ends alike", INVALID, constrained("permitted;email:ample.test"), {});
    path(
      "fails where only subdomains are permitted",
      INVALID,
      constrained("permitted;email:.example.test"),
      {},
    );
    path("fails for an excluded address", INVALID, constrained(`excluded;email:${BEN}`), {}, {});
    path(
      "fails for an address in the subject that is not permitted",
      INVALID,
      constrained("permitted;email:other.test"),
      has({ subjectAltName: "" }, { subject: `/CN=Ben/emailAddress=${BEN}` }),
    );
    path(
      "holds for an address in the subject alone",
      VALID,
      has({ subjectAltName: "" }, { subject: `/CN=Ben/emailAddress=${BEN}` }),
    );
    path("holds for a second address", VALID, has({ subjectAltName: `email:b@other.test,email:${BEN}` }));
    path("holds under a permitted name", VALID, IN_FIRM, { subject: "/O=firm/CN=Ben" });
    path("fails under another name", INVALID, IN_FIRM, { subject: "/O=Rival/CN=Ben" });

    path("holds with a required policy", VALID, policy(POLICY, EXPLICIT), policy(POLICY));
    path("fails without it", INVALID, policy(POLICY, EXPLICIT), {});
    path("fails with another policy", INVALID, policy(POLICY, EXPLICIT), policy(OTHER_POLICY));
    path("holds with another where none is required", VALID, policy(POLICY), policy(OTHER_POLICY));
    path(
      "holds with a mapped policy",
      VALID,
      policy(POLICY, { ...EXPLICIT, policyMappings: `${POLICY}:${OTHER_POLICY}` }),
      policy(OTHER_POLICY),
    );
    path(
      "fails with anyPolicy where that is inhibited",
      INVALID,
      policy(POLICY, { ...EXPLICIT, inhibitAnyPolicy: "0" }),
      policy("2.5.29.32.0"),
    );
  });

  describe("a path that must be searched for", () => {
    const opens = batched((mails) => alice.twin().openAll(mails));
    const withExtra = (signer, ...extra) =>
      signedBy(
        signer,
        "-certfile",
        signer.file("extra.pem", extra.map(({ certificate }) => certificate).join("")),
      );
    const noLevel = (report) => {
      expect(report.level).toBe(0);
      expect(report.signature.chain).toMatch(/^(untrusted|invalid)$/);
    };

    opens("is untrusted while an intermediate is missing", () => withExtra(below({}, {}), root), UNTRUSTED);
    opens(
      "is untrusted when the mail brings its own root",
      () => {
        const other = new Authority(scratch, "Other Root", { algorithm: "P-256" });
        return withExtra(other.issue("Ben", BEN), other);
      },
      UNTRUSTED,
    );
    opens(
      "is not found through a root that only has the trusted one's name",
      () => {
        const impostor = new Authority(scratch, "Root", { algorithm: "P-256" });
        return withExtra(
          impostor.issue("Ben", BEN, { extensions: { authorityKeyIdentifier: "none" } }),
          impostor,
        );
      },
      noLevel,
    );
    opens(
      "is found past an issuer's expired certificate, through its renewal",
      () => {
        const old = root.intermediate("Renewed CA", { until: inDays(-1) });
        return withExtra(old.issue("Ben", BEN), old, root.intermediate("Renewed CA", { keyOf: old }));
      },
      verdict("unchecked", 2),
    );
    opens(
      "is given up among authorities that certify each other",
      () => {
        const first = new Authority(scratch, "First", { algorithm: "P-256" });
        const second = first.intermediate("Second");
        return withExtra(second.issue("Ben", BEN), second, second.intermediate("First", { keyOf: first }));
      },
      noLevel,
    );
  });

  test("--at judges the path at another time", () => {
    const mail = signedBy(below({ until: inDays(2) }));
    expect(alice.twin().json(["open", "--at", inDays(3).toISOString(), "-"], mail)).toMatchObject(INVALID);
  });

  describe("a root", () => {
    let other, ben, user;
    beforeAll(() => {
      other = new Authority(scratch, "Partner Root", { algorithm: "P-256" });
      ben = other.issue("Ben", BEN);
      user = alice.twin();
      user.importAll([ben.chain, other.crl()]);
    });
    const report = (reader) => reader.json(["open", "-"], signedBy(ben));

    test("is trusted only once the user says so, and until they withdraw that", () => {
      const reader = user.twin();
      expect(report(reader)).toMatchObject(UNTRUSTED);
      reader.must(["keys", "trust-root", other.fingerprint]);
      expect(report(reader)).toMatchObject(VALID);
      reader.must(["keys", "trust-root", "--withdraw", other.sha256]);
      expect(report(reader)).toMatchObject(UNTRUSTED);
    });

    test("of the system is trusted only by a setting", () => {
      const reader = user.twin();
      reader.env.SSL_CERT_FILE = reader.file(root.certificate + other.certificate);
      expect(report(reader)).toMatchObject(UNTRUSTED);
      reader.must(["settings", "set", "smime.systemRoots", "true"]);
      expect(report(reader)).toMatchObject(VALID);
    });
  });

  describe("a recipient's certificate", () => {
    const CASES = {
      valid: ["full", null],
      unchecked: ["marginal", "ask"],
      untrusted: ["unknown", "ask"],
      invalid: ["unknown", "block"],
      expired: ["expired", "block"],
      revoked: ["revoked", "block"],
      "signing-only": [expect.any(String), "block"],
      "web-server": [expect.any(String), "block"],
    };
    let user, people, listed, planned;
    const mailTo = (...names) =>
      plainMail({ ...TO_BEN, To: names.map((name) => `${name}@example.test`).join(", ") }, "Hi");
    beforeAll(() => {
      const ca = root.intermediate("Recipients' CA");
      const noCa = root.intermediate("No CA", { extensions: { basicConstraints: "CA:false" } });
      const issuers = {
        unchecked: root.intermediate("Silent CA"),
        untrusted: new Authority(scratch, "Unknown Root", { algorithm: "P-256" }),
        invalid: noCa,
      };
      const profiles = {
        expired: { until: inDays(-1) },
        "signing-only": { keyUsage: "digitalSignature" },
        "web-server": { extendedKeyUsage: "serverAuth" },
      };
      const issue = (name) => (issuers[name] ?? ca).issue(name, `${name}@example.test`, profiles[name]);
      people = Object.fromEntries(Object.keys(CASES).map((name) => [name, issue(name)]));
      ca.revoke(people.revoked);
      user = alice.twin();
      user.importAll([...Object.values(people).map(({ chain }) => chain), ca.crl(), noCa.crl()]);
      listed = user.keys();
      planned = user.json(["plan", "--protocol", "smime", "-"], mailTo(...Object.keys(CASES))).recipients;
    });

    test.each(Object.keys(CASES))("is listed and planned for when %s", (name) => {
      const [validity, severity] = CASES[name];
      expect(listed[people[name].fingerprint].userIds).toMatchObject([{ validity }]);
      expect(planned.find(({ address }) => address.startsWith(`${name}@`)).problem?.severity ?? null).toBe(
        severity,
      );
    });

    test("that is untrusted or unchecked needs --approve", () => {
      const mail = mailTo("untrusted", "unchecked");
      expect(user.run(["seal", "--encrypt", "-"], mail)).toMatchObject(refusal(/untrusted@.*\n.*unchecked@/));
      const sealed = user.must(["seal", "--encrypt", "--approve", "-"], mail);
      expect(new OpenSsl(people.untrusted).decryptMail(sealed)).toContain("Hi");
    });

    test("that is expired or revoked is refused in those words, even with --approve", () => {
      expect(user.run(["seal", "--encrypt", "--approve", "-"], mailTo("expired", "revoked"))).toMatchObject(
        refusal(/expired@example.test: .*expired.*\n.*revoked@example.test: .*revoked/),
      );
    });

    test("one's own needs no approval for being untrusted", () => {
      const owner = user.twin();
      owner.importKey(people.untrusted.key);
      const mail = plainMail({ From: "untrusted@example.test", To: "valid@example.test" }, "Hi");
      expect(owner.json(["plan", "-"], mail)).toMatchObject({ kind: "ready", sender: { problem: null } });
    });
  });

  test("certificates in signed mail are kept, so that it can be answered", async () => {
    const user = alice.twin();
    const ben = below({}, {});
    await user.openAll([signedBy(ben)]);
    const sealed = user.must(["seal", "--encrypt", "--approve", "-"], plainMail(TO_BEN, "Answer"));
    expect(new OpenSsl(ben).decryptMail(sealed)).toContain("Answer");
    expect(user.keys()[ben.fingerprint]).toMatchObject({
      secret: "none",
      userIds: [{ validity: "marginal" }],
    });
  });
});
