import { execFileSync } from "node:child_process";
import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Gpgsm } from "../rig/gpgsm.ts";
import { flipped } from "../rig/handmade.ts";
import { text } from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority, openssl } from "../rig/pki.ts";
import { filesHolding } from "../rig/scratch.ts";
import { User } from "../rig/sealpost.ts";
import { ALICE, batched, BEN, refusal, TO_ALICE, withScratch } from "./suite.ts";

const PASSWORD = "open sesame";
const NON_ASCII = "Grüße 日本 🔑";
const TRIPLE_DES = ["-keypbe", "PBE-SHA1-3DES", "-certpbe", "PBE-SHA1-3DES", "-macalg", "sha1"];

withScratch("X.509 key files", ["openssl", "gpgsm", "pk12util"], (scratch) => {
  let root, ca;
  beforeAll(() => {
    root = new Authority(scratch, "Root");
    ca = root.intermediate("Mail CA");
  });
  const issue = (algorithm = "P-256") => ca.issue("Alice", ALICE, { algorithm });
  const mailTo = (identity) => new OpenSsl(identity).encryptMail(TO_ALICE, text("Readable"), [identity]);

  describe("a secret key decrypts after import from", () => {
    const imported = batched((cases) => {
      const user = new User(scratch, [PASSWORD, NON_ASCII]);
      user.importAll(cases.flatMap(({ files }) => files));
      return user.openAll(cases.map(({ identity }) => mailTo(identity)));
    });
    const works = (name, filesOf, algorithm) =>
      imported(
        name,
        () => {
          const identity = issue(algorithm);
          return { identity, files: [filesOf(identity)].flat() };
        },
        { text: "Readable" },
      );

    for (const [name, [password, ...options]] of Object.entries({
      "PBES2 and AES-256, as openssl 3 writes": [PASSWORD],
      "AES-128 and a SHA-512 MAC": [
        PASSWORD,
        "-keypbe",
        "aes-128-cbc",
        "-certpbe",
        "aes-192-cbc",
        "-macalg",
        "sha512",
      ],
      "PBES2 and 3DES": [PASSWORD, "-keypbe", "des-ede3-cbc", "-certpbe", "des-ede3-cbc"],
      "3DES, as Windows writes": [
        PASSWORD,
        ...TRIPLE_DES,
        "-CSP",
        "Microsoft Enhanced Cryptographic Provider v1.0",
        "-keyex",
      ],
      "RC2-40, as macOS and openssl 1 write": [PASSWORD, "-legacy"],
      "RC2-128": [PASSWORD, "-legacy", "-keypbe", "PBE-SHA1-RC2-128", "-certpbe", "PBE-SHA1-RC2-128"],
      "no MAC": [PASSWORD, "-nomac"],
      "a single iteration": [PASSWORD, "-noiter", "-nomaciter"],
      "no encryption": [PASSWORD, "-keypbe", "NONE", "-certpbe", "NONE"],
      "an empty password and PBES2": [""],
      "an empty password and RC2": ["", "-legacy"],
      "a non-ASCII password and PBES2": [NON_ASCII],
      "a non-ASCII password and RC2": [NON_ASCII, "-legacy"],
    }))
      works(`PKCS#12 with ${name}`, (identity) => identity.pkcs12(password, ...options));

    works(
      "gpgsm's PKCS#12",
      (identity) => {
        const gpgsm = Object.assign(new Gpgsm(scratch), { passphrase: PASSWORD });
        gpgsm.become(identity);
        return gpgsm.run(["--export-secret-key-p12", identity.fingerprint]).out;
      },
      "rsa2048",
    );
    works("NSS's PKCS#12", (identity) => {
      const database = ["-d", `sql:${scratch.privateFolder("nss")}`, "-K", "", "-W", PASSWORD];
      const exported = join(identity.folder, "nss.p12");
      execFileSync("certutil", ["-N", "--empty-password", ...database.slice(0, 2)]);
      execFileSync("pk12util", ["-i", identity.file("openssl.p12", identity.pkcs12(PASSWORD)), ...database]);
      execFileSync("pk12util", ["-o", exported, "-n", identity.name, ...database]);
      return readFileSync(exported);
    });

    const pkcs8 = ({ key }, ...options) => openssl(["pkcs8", "-topk8", ...options], key);
    const protection = ["-passout", `pass:${PASSWORD}`];
    works("one PEM file with key and chain", ({ key, chain }) => key + chain);
    works("PKCS#8 in PEM, before its certificate", ({ key, der }) => [key, der], "brainpoolP384r1");
    works("PKCS#8 in DER", (identity) => [identity.der, pkcs8(identity, "-nocrypt", "-outform", "DER")]);
    works("SEC 1", ({ key, der }) => [der, openssl(["pkey", "-traditional"], key)]);
    works(
      "PKCS#1 in an encrypted PEM",
      ({ key, der }) => [der, openssl(["pkey", "-traditional", "-aes128", ...protection], key)],
      "rsa2048",
    );
    works("encrypted PKCS#8 in PEM", (identity) => [identity.der, pkcs8(identity, ...protection)]);
    works("encrypted PKCS#8 in DER, with 3DES", (identity) => [
      identity.der,
      pkcs8(identity, ...protection, "-v1", "PBE-SHA1-3DES", "-outform", "DER"),
    ]);
  });

  describe("a certificate is listed after import from", () => {
    const imported = batched((cases) => {
      const user = new User(scratch);
      user.importAll(cases.map(({ file }) => file));
      const keys = user.keys();
      return cases.map(({ identity }) => keys[identity.fingerprint]);
    });
    const pkcs7 = (identity, form) =>
      openssl([
        "crl2pkcs7",
        "-nocrl",
        "-certfile",
        identity.file("chain.pem", identity.chain),
        "-outform",
        form,
      ]);

    for (const [name, fileOf] of Object.entries({
      PEM: ({ certificate }) => certificate,
      "PEM after a description, with CRLF": ({ certificate }) =>
        String(openssl(["x509", "-text"], certificate)).replaceAll("\n", "\r\n"),
      DER: ({ der }) => der,
      "PKCS#7 in PEM": (identity) => pkcs7(identity, "PEM"),
      "PKCS#7 in DER": (identity) => pkcs7(identity, "DER"),
      "PKCS#12 without a key": (identity) => identity.pkcs12("", "-nokeys"),
    }))
      imported(
        name,
        () => {
          const identity = ca.issue("Jörg Ü", "Joerg@Example.Test", { algorithm: "P-256" });
          return { identity, file: fileOf(identity) };
        },
        {
          protocol: "smime",
          secret: "none",
          userIds: [{ name: "Jörg Ü", email: "joerg@example.test", validity: "unknown" }],
        },
      );
  });

  test("a wrong password, a damaged file and a key without certificate are refused, and nothing is kept", () => {
    const user = new User(scratch, [PASSWORD]);
    const identity = issue();
    const importing = (file) =>
      user.run(["keys", "import", user.file(root.certificate), user.file(file, "mine")]);
    expect(importing(identity.pkcs12("another"))).toMatchObject(refusal(/pass(word|phrase)/));
    expect(importing(identity.pkcs12("another", "-nomac"))).toMatchObject(refusal(/pass(word|phrase)/));
    expect(importing(flipped(identity.pkcs12(PASSWORD, "-certpbe", "NONE"), 300))).toMatchObject(
      refusal(/mine/),
    );
    expect(importing(identity.key)).toMatchObject(refusal(/certificate/));
    expect(user.keys()).toEqual({});
  });

  test("a bare key joins a certificate that was imported earlier, and stays when that comes again", () => {
    const user = new User(scratch);
    const identity = issue();
    for (const file of [identity.certificate, identity.key, identity.der]) user.importKey(file);
    expect(user.json(["open", "-"], mailTo(identity)).text).toBe("Readable");
  });

  test("a key with its own certificate does not join a stranger's", async () => {
    const user = new User(scratch);
    const identity = issue();
    const elsewhere = new Authority(scratch, "Other Root", { algorithm: "P-256" });
    const planted = elsewhere.issue("Ben", BEN, { keyOf: identity });
    const stranger = new OpenSsl(elsewhere.issue("Ben", BEN));
    await user.openAll([stranger.signMail(TO_ALICE, text("Hi"), "-certfile", planted.certificateFile)]);
    user.importKey(identity.pkcs12());
    const own = Object.values(user.keys()).filter(({ secret }) => secret === "local");
    expect(own.map(({ fingerprint }) => fingerprint)).toEqual([identity.fingerprint]);
  });

  describe("a key from a PKCS#12 with a password", () => {
    let user, identity;
    beforeAll(() => {
      identity = issue("rsa2048");
      user = new User(scratch, [PASSWORD]);
      user.importKey(identity.pkcs12(PASSWORD));
    });
    const exported = (passphrases, ...options) => {
      const { status, bytes, err } = Object.assign(user.twin(), { passphrases }).run([
        "keys",
        "export",
        ...options,
        ALICE,
      ]);
      expect(status, err).toBe(0);
      return bytes;
    };
    const expectKeyAndChain = (pkcs12, password) => {
      const pem = String(openssl(["pkcs12", "-nodes", "-legacy", "-passin", `pass:${password}`], pkcs12));
      expect(new X509Certificate(identity.der).checkPrivateKey(createPrivateKey(pem))).toBe(true);
      for (const { certificate } of [identity, ca]) expect(pem).toContain(certificate);
    };

    test("keeps it as its passphrase", () => {
      const guesser = Object.assign(user.twin(), { passphrases: ["a guess"] });
      const { status, out, err } = guesser.run(["open", "-"], mailTo(identity));
      expect({ status, err }).toMatchObject({ status: 1, err: expect.stringMatching(/passphrase/) });
      expect(out).not.toContain("Readable");
    });

    test("is not stored in the clear", () => {
      const { p } = createPrivateKey(identity.key).export({ format: "jwk" });
      const prime = Buffer.from(p, "base64url").toString("latin1");
      expect(filesHolding(user.dataFolder, prime.replace(/^[^]*?([^\0\r\n=]{16})[^]*$/, "$1"))).toEqual([]);
    });

    test("is exported under the first passphrase, with AES", () => {
      const pkcs12 = exported([NON_ASCII, PASSWORD], "--pkcs12");
      expectKeyAndChain(pkcs12, NON_ASCII);
      expect(String(openssl(["asn1parse", "-inform", "DER"], pkcs12))).not.toContain("sha1");
      expect(() => expectKeyAndChain(pkcs12, PASSWORD)).toThrow(/invalid password/);
    });

    test("is exported for gpgsm with --legacy", () => {
      const pkcs12 = exported([PASSWORD], "--pkcs12", "--legacy");
      expectKeyAndChain(pkcs12, PASSWORD);
      const gpgsm = Object.assign(new Gpgsm(scratch), { passphrase: PASSWORD });
      gpgsm.run(["--import"], pkcs12);
      expect(gpgsm.decryptMail(mailTo(identity))).toBe(text("Readable"));
    });

    test("is exported without one on request", () => {
      expectKeyAndChain(exported([PASSWORD], "--pkcs12", "--no-passphrase"), "");
    });

    test("is exported as PEM, still under its passphrase", () => {
      const key = String(exported([PASSWORD], "--secret"));
      expect(key).toContain("BEGIN ENCRYPTED PRIVATE KEY");
      expect(String(openssl(["pkey", "-passin", `pass:${PASSWORD}`], key))).toBe(identity.key);
    });

    test("gives its certificate alone by either fingerprint", () => {
      for (const id of [identity.fingerprint, identity.sha256.toLowerCase()]) {
        const pem = user.exportKey(id);
        expect(new X509Certificate(pem).raw).toEqual(identity.der);
        expect(pem).not.toContain("PRIVATE");
      }
    });
  });
});
