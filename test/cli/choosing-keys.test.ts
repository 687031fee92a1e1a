import { beforeAll, describe, expect, test } from "vitest";
import { inDays, stamp } from "../rig/pki.ts";
import { addressOf, copiesOf, mailTo, Office, plan } from "./office.ts";
import { ALICE, batched, refusal, withScratch } from "./suite.ts";

const LONG_AGO = { at: "20240101T000000" };
const after = (days) => stamp(inDays(days)).replace(/^(.{8})(.{6})Z/, "$1T$2");

withScratch("the best key for an address", ["gpg", "openssl"], (scratch) => {
  let office;
  beforeAll(() => (office = new Office(scratch)));

  /** Each case makes keys for an address of its own. It gets the plan's entry, and what it returned as `wanted`. */
  function cases(protocol) {
    let count = 0;
    const planned = batched((made) => {
      const { recipients } = plan(
        office.alice(),
        mailTo(made.map(({ name }) => name)),
        "--protocol",
        protocol,
      );
      return made.map(({ wanted }, index) => ({ ...recipients[index], wanted }));
    });
    const check = (title, make, expected) => {
      const name = `${protocol}${++count}`;
      planned(title, () => ({ name, wanted: make(name) }), expected);
    };
    const picks = (title, make) =>
      check(title, make, ({ wanted, ...party }) =>
        expect(party).toMatchObject({
          source: "address",
          fingerprint: wanted.fingerprint ?? wanted,
          problem: null,
          warnings: [],
        }),
      );
    return { check, picks };
  }
  const WARNED = { problem: null, warnings: [{ code: "key.expiresSoon" }] };

  describe("in OpenPGP", () => {
    const { check, picks } = cases("openpgp");
    const olderBeats = (title, makeNewer) =>
      picks(title, (name) => {
        const older = office.key(name, LONG_AGO);
        makeNewer(name);
        return older;
      });

    picks("is the newer of two", (name) => {
      office.key(name, LONG_AGO);
      return office.key(name);
    });
    picks("is the one with the newest encryption subkey", (name) => {
      const renewed = office.key(name, LONG_AGO);
      office.key(name, { at: "20250101T000000" });
      office.gpg.addSubkey(renewed, "cv25519", "encrypt");
      return renewed;
    });
    picks("is found whatever the case of the address", (name) => office.key(name.toUpperCase()));
    olderBeats("is a verified one before a newer one", (name) => office.key(name, { certified: false }));
    olderBeats("is not a newer one that is revoked", (name) => office.gpg.revoke(office.key(name)));
    olderBeats("is not a newer one that cannot encrypt", (name) =>
      office.key(name, { algorithms: ["ed25519"] }),
    );
    olderBeats("is not a newer one that is too weak", (name) =>
      office.key(name, { algorithms: ["ed25519", "rsa1024"] }),
    );

    const withSubkeys = (name, ...days) => {
      const fingerprint = office.key(name, { algorithms: ["ed25519"] });
      for (const each of days)
        office.gpg.addSubkey(fingerprint, "cv25519", "encrypt", { expires: after(each) });
      return fingerprint;
    };
    check(
      "gets a warning 13 days before it expires",
      (name) => office.key(name, { expires: after(13) }),
      WARNED,
    );
    check("and before its only subkey does", (name) => withSubkeys(name, 13), WARNED);
    picks("but not 16 days before", (name) => office.key(name, { expires: after(16) }));
    picks("nor while another subkey lasts", (name) => withSubkeys(name, 400, 5));
    picks("nor for a date after 2038", (name) => office.key(name, { expires: "20400101T000000" }));
  });

  describe("in S/MIME", () => {
    const { check, picks } = cases("smime");
    const olderBeats = (title, makeNewer) =>
      picks(title, (name) => {
        const older = office.certificate(name, { from: inDays(-300) });
        makeNewer(name);
        return older;
      });

    picks("is the newer of two", (name) => {
      office.certificate(name, { from: inDays(-300) });
      return office.certificate(name);
    });
    olderBeats("is a valid one before a newer, unchecked one", (name) =>
      office.certificate(name, {}, office.root.intermediate("CA without a CRL")),
    );
    olderBeats("is not a newer one that is revoked", (name) => office.root.revoke(office.certificate(name)));
    olderBeats("is not a newer one that only signs", (name) =>
      office.certificate(name, { keyUsage: "digitalSignature" }),
    );
    olderBeats("is not one that is not valid yet", (name) => office.certificate(name, { from: inDays(5) }));
    check(
      "gets a warning 13 days before it expires",
      (name) => office.certificate(name, { until: inDays(13) }),
      WARNED,
    );
    check(
      "and before its issuer does",
      (name) => {
        const ca = office.root.intermediate("Expiring CA", { until: inDays(13) });
        return office.certificate(name, {}, ca);
      },
      { warnings: [{ code: "chain.expiresSoon" }] },
    );
    picks("but not 16 days before", (name) => office.certificate(name, { until: inDays(16) }));
    picks("nor for a date after 2038", (name) => office.certificate(name, { until: new Date("2040-01-01") }));
  });

  test("one's own key gets its warning 30 days before, and needs no approval for it", () => {
    const secrets = [
      office.gpg.exportSecret(office.key("soon", { expires: after(29) })),
      office.certificate("later", { until: inDays(32) }).key,
    ];
    const user = office.alice();
    user.importAll(secrets);
    const mailFrom = (name) => mailTo(["alice"], { From: addressOf(name) });
    expect(plan(user, mailFrom("soon"))).toMatchObject({ kind: "ready", sender: WARNED });
    expect(plan(user, mailFrom("later"))).toMatchObject({ kind: "ready", sender: { warnings: [] } });
    expect(user.run(["seal", "--sign", "-"], mailFrom("soon"))).toMatchObject({
      status: 0,
      err: expect.stringMatching(/soon@example.test.*expires/),
    });
  });
});

withScratch("keys that the user names", ["gpg", "openssl"], (scratch) => {
  let office, alice, pgp, x509;
  beforeAll(() => {
    office = new Office(scratch);
    ({ pgp, x509 } = office);
    for (const name of ["ben", "deputy", "doomed", "gateway@partner.test", "gateway@notpartner.test"])
      office.key(name);
    for (const name of ["ben", "clerk"]) office.certificate(name);
    alice = office.alice();
  });
  const keysOf = ({ keys }) => keys.map(({ key }) => key.fingerprint);
  const overriding = (...overrides) => {
    const user = alice.twin();
    for (const [name, ...rest] of overrides) user.must(["overrides", "set", addressOf(name), ...rest]);
    return user;
  };

  test("an override replaces an address's own key, needs no approval, and can be listed and removed", () => {
    const user = overriding(["BEN", addressOf("deputy"), pgp.doomed], ["absent", x509.clerk.fingerprint]);
    const planned = plan(user, mailTo(["ben"]));
    expect(planned).toMatchObject({ kind: "ready", recipients: [{ source: "override" }] });
    expect(keysOf(planned.recipients[0])).toEqual([pgp.deputy, pgp.doomed]);
    const { log } = office.gpg.decryptMail(user.must(["seal", "--encrypt", "-"], mailTo(["ben"])));
    expect(log.match(/ENC_TO/g)).toHaveLength(3);
    expect(log).not.toContain(addressOf("ben"));

    expect(user.must(["overrides", "list", "--json"])).toContain(pgp.deputy);
    user.must(["overrides", "remove", addressOf("ben")]);
    expect(plan(user, mailTo(["ben"])).recipients).toMatchObject([
      { source: "address", fingerprint: pgp.ben },
    ]);
  });

  test("one for a protocol holds in that protocol alone, and a neutral one beats it", () => {
    const user = overriding(["ben", pgp.deputy, "--protocol", "openpgp"]);
    const chosen = (...options) => keysOf(plan(user, mailTo(["ben"]), ...options).recipients[0]);
    expect(chosen()).toEqual([pgp.deputy]);
    expect(chosen("--protocol", "smime")).toEqual([x509.ben.fingerprint]);
    user.must(["overrides", "set", addressOf("ben"), x509.clerk.fingerprint]);
    expect(chosen()).toEqual([x509.clerk.fingerprint]);
  });

  test("a neutral one of both protocols makes two copies, and blocks where it cannot", () => {
    const user = overriding(["ben", pgp.deputy, x509.clerk.fingerprint]);
    expect(copiesOf(plan(user, mailTo(["ben"])))).toEqual(["openpgp: ben", "smime: ben"]);
    expect(plan(user, mailTo(["ben"]), "--protocol", "openpgp").kind).toBe("blocked");
    expect(plan(user.twin({ locked: { "protocol.mixed": false } }), mailTo(["ben"])).kind).toBe("blocked");
  });

  test("an override's key is judged like any other, and nothing silently takes its place", () => {
    const user = overriding(["ben", pgp.deputy, pgp.doomed]);
    user.importKey(office.gpg.revocationOf(pgp.doomed));
    const seal = (...options) =>
      user.run(["seal", "--sign", "--encrypt", "--approve", ...options, "-"], mailTo(["ben"]));
    expect(seal()).toMatchObject(refusal(/ben@example.test: .*revoked/));
    expect(seal("--key", `${addressOf("ben")}=${pgp.doomed}`)).toMatchObject(
      refusal(/ben@example.test: .*revoked/),
    );
  });

  test("a fingerprint that is not in the keyring is not dropped", () => {
    const missing = "0123456789".repeat(4);
    expect(alice.run(["overrides", "set", addressOf("ben"), pgp.deputy, missing])).toMatchObject(
      refusal(missing),
    );
    expect(plan(alice, mailTo(["ben"]), "--key", `${addressOf("ben")}=${missing}`).kind).toBe("blocked");
  });

  test("a picked key decides the protocol", () => {
    const planned = plan(alice, mailTo(["ben"]), "--key", `${addressOf("ben")}=${x509.ben.sha256}`);
    expect(planned).toMatchObject({ kind: "ready", recipients: [{ source: "chosen" }] });
    expect(copiesOf(planned)).toEqual(["smime: ben"]);
  });

  test("a pick for an address that is not in the mail is refused", () => {
    const pick = ["--key", `${addressOf("typo")}=${pgp.deputy}`];
    const { status, out, err } = alice.run(["seal", "--encrypt", ...pick, "-"], mailTo(["ben"]));
    expect(status).not.toBe(0);
    expect({ out, err }).toEqual({ out: "", err: expect.stringContaining(addressOf("typo")) });
  });

  test("a picked signing key is judged too", () => {
    const user = alice.twin();
    const expired = office.root.issue("Alice", ALICE, { until: inDays(-1) });
    user.importKey(expired.pkcs12());
    const pick = ["--key", `${ALICE}=${expired.fingerprint}`];
    expect(user.run(["seal", "--sign", "--approve", ...pick, "-"], mailTo(["ben"]))).toMatchObject(
      refusal(/alice@example.test: .*expired/),
    );
  });

  test("a key of the same domain is offered, and used only when picked and approved", () => {
    const mail = mailTo(["new@partner.test"]);
    const gateway = pgp["gateway@partner.test"];
    const { kind, recipients } = plan(alice, mail);
    expect({ kind, recipients }).toMatchObject({
      kind: "blocked",
      recipients: [{ fingerprint: null, keys: [], offers: [{ key: { fingerprint: gateway } }] }],
    });
    expect(plan(alice, mail, "--key", `new@partner.test=${gateway}`)).toMatchObject({
      kind: "needs-approval",
      recipients: [{ source: "chosen", fingerprint: gateway }],
    });
  });
});
