import { existsSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { parse, text } from "../rig/mail.ts";
import { describeCms, OpenSsl } from "../rig/openssl.ts";
import { addressOf, copiesOf, mailTo, Office, plan, sealCopies } from "./office.ts";
import { ALICE, refusal, withScratch } from "./suite.ts";

const PREFERS_SMIME = { "protocol.preferred": "smime" };
const NO_MIXING = { "protocol.mixed": false };

withScratch("choosing the protocol", ["gpg", "openssl", "python3"], (scratch) => {
  let office, alice;
  beforeAll(() => {
    office = new Office(scratch);
    for (const name of ["pgp", "hidden-pgp", "both", "better-pgp"]) office.key(name);
    for (const name of ["smime", "hidden-smime", "both", "better-smime"]) office.certificate(name);
    office.key("better-smime", { certified: false });
    office.certificate("better-pgp", {}, office.root.intermediate("CA without a CRL"));
    alice = office.alice();
  });
  const under = (defaults) => alice.twin({ defaults });

  test.each([
    ["OpenPGP where both cover everyone", {}, ["both"], ["openpgp: both"]],
    ["S/MIME there if it is preferred", PREFERS_SMIME, ["both"], ["smime: both"]],
    ["S/MIME where it alone covers everyone", {}, ["both", "smime"], ["smime: both smime"]],
    [
      "OpenPGP where it alone does, whatever the preference",
      PREFERS_SMIME,
      ["both", "pgp"],
      ["openpgp: both pgp"],
    ],
    ["S/MIME rather than an unverified OpenPGP key", {}, ["better-smime"], ["smime: better-smime"]],
    [
      "otherwise each one's more valid key, and OpenPGP in a tie",
      {},
      ["pgp", "smime", "both", "better-pgp", "better-smime"],
      ["openpgp: pgp both better-pgp", "smime: smime better-smime"],
    ],
    [
      "and S/MIME in a tie if it is preferred",
      PREFERS_SMIME,
      ["pgp", "smime", "both", "better-pgp"],
      ["openpgp: pgp better-pgp", "smime: smime both"],
    ],
  ])("%s", (_, settings, names, copies) => {
    const planned = plan(under(settings), mailTo(names));
    expect(copiesOf(planned)).toEqual(copies);
    expect(planned.kind).toBe("ready");
  });

  test("mail that is only signed goes out once, in the protocol in which more recipients have keys", () => {
    const signed = (...names) => copiesOf(plan(alice, mailTo(names), "--sign"));
    expect(signed("smime", "both", "nobody")).toEqual(["smime: smime both nobody"]);
    expect(signed("smime", "pgp")).toEqual(["openpgp: smime pgp"]);
  });

  const BLOCKED = { problem: { severity: "block" } };

  test("a forced protocol is used, complete or not", () => {
    expect(plan(alice, mailTo(["both", "pgp"]), "--protocol", "smime")).toMatchObject({
      kind: "blocked",
      recipients: [{ fingerprint: office.x509.both.fingerprint, problem: null }, BLOCKED],
    });
  });

  test("without mixing, the plan is incomplete in the preferred protocol", () => {
    const mail = mailTo(["pgp", "smime"]);
    expect(plan(under(NO_MIXING), mail)).toMatchObject({
      kind: "blocked",
      recipients: [{ problem: null }, BLOCKED],
    });
    expect(plan(under({ ...NO_MIXING, ...PREFERS_SMIME }), mail)).toMatchObject({
      kind: "blocked",
      recipients: [BLOCKED, { problem: null }],
    });
  });

  test("mixing needs a key of the sender's in both protocols", () => {
    const user = alice.twin();
    user.importKey(office.gpg.exportSecret(office.pgp["hidden-pgp"]));
    const mail = mailTo(["pgp", "smime"], { From: addressOf("hidden-pgp") });
    const out = `${user.home}/never`;
    expect(user.run(["seal", "--sign", "--encrypt", "--approve", "--out", out, "-"], mail)).toMatchObject(
      refusal(/@example.test: /),
    );
    expect(existsSync(out)).toBe(false);
  });

  describe("a mail to both protocols, with a Bcc recipient in each", () => {
    const mail = mailTo(["pgp"], {
      Cc: addressOf("smime"),
      Bcc: ["hidden-pgp", "hidden-smime"].map(addressOf).join(", "),
      Subject: "Merger",
    });
    let copies;
    beforeAll(() => (copies = sealCopies(alice, mail)));
    const copyFor = (name) => copies.find(({ recipients }) => recipients.includes(addressOf(name))).mail;

    /** What the recipient reads, and how many keys the copy is encrypted to. */
    function read(name) {
      if (name.endsWith("pgp")) {
        const { payload, log } = office.gpg.decryptMail(copyFor(name));
        expect(log).toContain(`VALIDSIG ${office.pgp.alice}`);
        return { payload: String(payload), keys: log.match(/ENC_TO/g).length };
      }
      const reader = new OpenSsl(office.x509[name]);
      const { payload, signer } = reader.verifyMail(reader.decryptMail(copyFor(name)));
      expect(signer).toBe(office.x509.alice.certificate);
      return { payload, keys: describeCms(copyFor(name)).match(/encryptedKey:/g).length };
    }

    test("needs --out, and makes four copies", () => {
      expect(alice.run(["seal", "--encrypt", "-"], mail)).toMatchObject({ status: 2, out: "" });
      expect(copies.map(({ recipients }) => recipients).sort()).toEqual(
        ["hidden-pgp", "hidden-smime", "pgp", "smime"].map((name) => [addressOf(name)]),
      );
    });

    test.each(["pgp", "smime", "hidden-pgp", "hidden-smime"])(
      "the copy for %s names all open recipients, and no other hidden one",
      (name) => {
        const { payload, keys } = read(name);
        expect(keys).toBe(2);
        expect(payload).toContain("Confidential");
        expect(parse(payload).fields).toEqual(
          expect.arrayContaining([
            ["To", addressOf("pgp")],
            ["Cc", addressOf("smime")],
            ["Subject", "Merger"],
          ]),
        );
        expect((copyFor(name) + payload).replaceAll(addressOf(name), "")).not.toMatch(/hidden-/);
      },
    );

    test("the sender can read every copy", async () => {
      const reports = await alice.openAll(copies.map((copy) => copy.mail));
      expect(reports).toMatchObject(
        copies.map(() => ({ text: "Confidential", signature: { signer: { email: ALICE } } })),
      );
    });
  });

  test("a certificate of her own is not tried on OpenPGP mail for others or for hidden recipients", async () => {
    const to = (...recipients) =>
      office.gpg.encryptMail({ From: addressOf("pgp") }, text("Words"), ...recipients);
    expect(await alice.openAll([to("-r", office.pgp.pgp), to("-R", ALICE)])).toMatchObject([
      { encryption: { status: "no-key" } },
      { text: "Words" },
    ]);
  });
});
