import { execFileSync, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { Gpg } from "../rig/gpg.ts";
import { attachment, encryptedMail, multipart, parse, plainMail, splitMultipart, text } from "../rig/mail.ts";
import { User } from "../rig/sealpost.ts";
import { ALICE, BEN, TO_ALICE, TO_BEN, withPeers } from "./suite.ts";

const DECRYPTED_AND_GOOD = { encryption: { status: "decrypted" }, signature: { status: "good" } };

withPeers(
  "other OpenPGP programs",
  ({ scratch, alice, gpg }) => {
    /** Both ways between `user`, who has the secret of `address`, and gpg, which has its public key. */
    function roundTrip(user, address) {
      user.importKey(gpg.exportKey(BEN));
      const outgoing = plainMail({ From: address, To: BEN, Subject: "Out" }, "Grüße");
      const sealed = gpg.decryptMail(user.must(["seal", "--sign", "--encrypt", "--approve", "-"], outgoing));
      expect(sealed.log).toContain("GOODSIG");
      expect(String(parse(sealed.payload).leaves[0].content)).toBe("Grüße");
      expect(gpg.verifyMail(user.must(["seal", "--sign", "-"], outgoing)).log).toContain("GOODSIG");

      const incoming = gpg.encryptMail(
        { From: BEN, To: address },
        text("Zurück"),
        "--sign",
        "-u",
        BEN,
        "-r",
        address,
      );
      expect(user.json(["open", "-"], incoming)).toMatchObject({ ...DECRYPTED_AND_GOOD, text: "Zurück" });
    }

    test.each(["ed25519", "rsa3072", "rsa4096", "brainpoolP256r1", "brainpoolP384r1", "brainpoolP512r1"])(
      "a new %s key works with gpg",
      (algorithm) => {
        const user = new User(scratch);
        const address = `new-${algorithm.toLowerCase()}@example.test`;
        const fingerprint = user.generate("New", address, "--algorithm", algorithm);
        gpg.importKey(user.exportKey(address));
        expect(String(gpg.run(["-k", fingerprint]).out)).toContain(algorithm);
        roundTrip(user, address);
      },
    );

    test.each([
      ["rsa2048", "rsa2048"],
      ["ed25519", "cv25519"],
      ["nistp256", "nistp256"],
      ["nistp384", "nistp384"],
      ["nistp521", "nistp521"],
      ["brainpoolP256r1", "brainpoolP256r1"],
    ])("gpg's own %s/%s key works in Sealpost, under its passphrase", (...algorithms) => {
      const maker = Object.assign(new Gpg(scratch), { passphrase: "pässword" });
      const address = `old-${algorithms[0].toLowerCase()}@example.test`;
      maker.generate(`Old <${address}>`, { algorithms });
      gpg.importKey(maker.exportKey(address));
      const user = new User(scratch, ["another", "pässword"]);
      user.importKey(maker.exportSecret(address));
      roundTrip(user, address);
    });

    test("an old Elgamal key decrypts, and says that it cannot sign", () => {
      const fingerprint = gpg.generate("Elga <elga@example.test>", { algorithms: ["dsa2048", "elg2048"] });
      const user = new User(scratch);
      user.importKey(gpg.exportSecret(fingerprint));
      expect(
        user.json(["open", "-"], gpg.encryptMail({ From: BEN }, text("Old"), "-r", fingerprint)).text,
      ).toBe("Old");
      const note = plainMail({ From: "elga@example.test", To: "elga@example.test" }, "Note");
      expect(String(gpg.decryptMail(user.must(["seal", "--encrypt", "-"], note)).payload)).toContain("Note");
      expect(user.run(["seal", "--sign", "-"], note)).toMatchObject({
        status: 1,
        err: expect.stringContaining("uses dsa2048"),
      });
    });

    test("the default output is what GnuPG 2.2 reads: AES-256 with an MDC", () => {
      const { log } = gpg.decryptMail(alice.must(["seal", "--encrypt", "-"], plainMail(TO_BEN, "Hi")));
      expect(log).toContain("DECRYPTION_INFO 2 9");
      expect(log).toContain("GOODMDC");
    });

    test.each([
      [["--compress-algo", "zip"]],
      [["--compress-algo", "zlib"]],
      [["--compress-algo", "bzip2"]],
      [["--cipher-algo", "AES128", "-z", "0"]],
      [["--textmode"]],
      [["--throw-keyids"]],
    ])("what gpg makes with %s opens", (options) => {
      const mail = gpg.encryptMail(
        TO_ALICE,
        text("One\nTwo"),
        "--sign",
        "-u",
        BEN,
        "-r",
        BEN,
        "-r",
        ALICE,
        ...options,
      );
      expect(alice.json(["open", "-"], mail)).toMatchObject({
        ...DECRYPTED_AND_GOOD,
        text: "One\nTwo",
        level: 4,
        warnings: [],
      });
    });

    test("a signed part inside the encryption counts as signed, and its subject is found", () => {
      const payload = text("Nested", {
        "Content-Type": 'text/plain; protected-headers="v1"',
        Subject: "Inner",
      });
      const mail = gpg.encryptMail(
        { ...TO_ALICE, Subject: "..." },
        gpg.signMail({}, payload, "-u", BEN),
        "-r",
        ALICE,
      );
      expect(alice.json(["open", "-"], mail)).toMatchObject({
        ...DECRYPTED_AND_GOOD,
        subject: "Inner",
        attachments: [],
      });
    });

    test("sqop and rnp read what Sealpost seals, and Sealpost reads theirs", () => {
      const file = randomBytes(100_000);
      const secret = alice.file(gpg.exportSecret(BEN));
      const certificate = alice.file(alice.exportKey(ALICE));
      const sealed = alice.must(
        ["seal", "--sign", "--encrypt", "-"],
        multipart("mixed", [text("Hi"), attachment("a.bin", file)], TO_BEN),
      );
      const armored = splitMultipart(sealed)[1].split("\r\n\r\n").slice(1).join("\r\n\r\n");

      const verifications = `${alice.home}/verifications`;
      const bySqop = execFileSync(
        "sqop",
        ["decrypt", "--verify-with", certificate, "--verify-out", verifications, secret],
        { input: armored },
      );
      expect(parse(bySqop).leaves[1].content).toEqual(file);
      expect(String(execFileSync("cat", [verifications]))).toContain(
        alice.json(["keys", "list"]).keys[0].fingerprint,
      );

      const rnpHome = scratch.privateFolder("rnp");
      for (const key of [secret, certificate])
        execFileSync("rnpkeys", ["--homedir", rnpHome, "--import", key], { stdio: "ignore" });
      const byRnp = spawnSync("rnp", ["--homedir", rnpHome, "--decrypt", "--output", "-"], {
        input: armored,
      });
      expect(String(byRnp.stderr)).toContain("Good signature");
      expect(parse(byRnp.stdout).leaves[1].content).toEqual(file);

      for (const command of [
        ["sqop", "encrypt", "--sign-with", secret, certificate],
        [
          "rnp",
          "--homedir",
          rnpHome,
          "--encrypt",
          "--sign",
          "--armor",
          "-u",
          BEN,
          "-r",
          ALICE,
          "--output",
          "-",
        ],
      ]) {
        const answer = execFileSync(command[0], command.slice(1), {
          input: text("From a peer"),
          encoding: "utf8",
        });
        expect(alice.json(["open", "-"], encryptedMail(TO_ALICE, answer))).toMatchObject({
          ...DECRYPTED_AND_GOOD,
          text: "From a peer",
        });
      }
    });
  },
  ["sqop", "rnp"],
);
