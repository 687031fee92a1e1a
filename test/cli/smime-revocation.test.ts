import { beforeAll, describe, expect, test } from "vitest";
import { backdated, carrying, flipped } from "../rig/handmade.ts";
import { cmsSignedMail, plainMail, text } from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority, inDays, openssl } from "../rig/pki.ts";
import { User } from "../rig/sealpost.ts";
import { Web } from "../rig/web.ts";
import { ALICE, batched, BEN, refusal, TO_ALICE, TO_BEN, withScratch } from "./suite.ts";

const signedBy = (identity) => new OpenSsl(identity).signMail(TO_ALICE, text("Words"));
const verdict = (chain, level) => ({ signature: { status: "good", chain }, level, text: "Words" });
const [VALID, UNCHECKED] = [verdict("valid", 3), verdict("unchecked", 2)];
const REVOKED = {
  ...verdict("invalid", 0),
  warnings: expect.arrayContaining([
    expect.objectContaining({ message: expect.stringContaining("revoked") }),
  ]),
};

withScratch("revocation", ["openssl"], (scratch) => {
  let web, root, alice;
  let count = 0;
  beforeAll(async () => {
    web = await Web.start(scratch);
    root = new Authority(scratch, "Root", { algorithm: "P-256" });
    web.serveCrl("root", root);
    alice = new User(scratch);
    alice.importAll([root.issue("Alice", ALICE).pkcs12()], "--trust-root");
  });
  const opens = batched((mails) => alice.twin().openAll(mails));

  /** Each case has an authority of its own, so that none gains from what another fetched. */
  const newCa = (profile) => root.intermediate(`CA ${++count}`, { crlUrl: web.url("root"), ...profile });
  const namesakeOf = (ca) => new Authority(scratch, ca.name, { algorithm: "P-256" });

  /** Ben, whose certificate names a server that answers with `reply(ca, request)`. */
  function served(field, reply, { revoked = false, ca = newCa() } = {}) {
    const route = `route-${++count}`;
    const serve = field === "crlUrl" ? "serve" : "serveOcsp";
    const ben = ca.issue("Ben", BEN, { [field]: web[serve](route, (request) => reply(ca, request)) });
    if (revoked) ca.revoke(ben);
    return Object.assign(ben, { route });
  }

  describe("a CRL over HTTP", () => {
    const listed = (name, expected, reply, options) =>
      opens(name, () => signedBy(served("crlUrl", reply, options)), expected);
    const revoked = { revoked: true };

    listed("that does not list the signer", VALID, (ca) => ca.crl({ padding: 3 }));
    listed("that lists the signer", REVOKED, (ca) => ca.crl(), revoked);
    listed("in PEM", VALID, (ca) => openssl(["crl", "-inform", "DER"], ca.crl()));
    opens(
      "that lists the signer among 100,000 others",
      () => {
        const ben = served("crlUrl", () => crl, revoked);
        // Made beforehand: the host gives up on a server that is silent for five seconds.
        const crl = ben.issuer.crl({ padding: 100_000 });
        return signedBy(ben);
      },
      REVOKED,
    );
    listed("that is stale", UNCHECKED, (ca) => ca.crl({ stale: true }));
    listed("with a broken signature", UNCHECKED, (ca) => flipped(ca.crl()));
    listed("forged in the issuer's name", UNCHECKED, (ca) => namesakeOf(ca).crl(), revoked);
    listed("of another authority", UNCHECKED, () => root.crl());
    listed("that is a web page", UNCHECKED, () => Buffer.from("<html>Please log in</html>"));
    opens(
      "that is absent",
      () => signedBy(newCa().issue("Ben", BEN, { crlUrl: web.url("absent") })),
      UNCHECKED,
    );
    opens("that the certificate does not name", () => signedBy(newCa().issue("Ben", BEN)), UNCHECKED);
    opens(
      "by an authority that may not sign any",
      () => signedBy(served("crlUrl", (ca) => ca.crl(), { ca: newCa({ keyUsage: "keyCertSign" }) })),
      (report) => expect(report.signature.chain).toMatch(/^(unchecked|invalid)$/),
    );
    opens(
      "at the second of two addresses",
      () => {
        const ca = newCa();
        const crlDistributionPoints = `URI:${web.url("absent")},URI:${web.serveCrl("second", ca)}`;
        return signedBy(ca.issue("Ben", BEN, { extensions: { crlDistributionPoints } }));
      },
      VALID,
    );
    opens(
      "that lists the signer's authority",
      () => {
        const ben = served("crlUrl", (ca) => ca.crl());
        root.revoke(ben.issuer, "CACompromise");
        return signedBy(ben);
      },
      REVOKED,
    );
  });

  describe("a CRL in the mail", () => {
    const carried = (name, expected, crlOf) =>
      opens(
        name,
        () => {
          const ben = newCa().issue("Ben", BEN);
          const signature = carrying(new OpenSsl(ben).sign(text("Words")), [crlOf(ben.issuer, ben)]);
          return cmsSignedMail(TO_ALICE, text("Words"), signature);
        },
        expected,
      );
    carried("that does not list the signer", VALID, (ca) => ca.crl());
    carried("that lists the signer", REVOKED, (ca, ben) => {
      ca.revoke(ben);
      return ca.crl();
    });
    carried("that is stale", UNCHECKED, (ca) => ca.crl({ stale: true }));
    carried("that is forged to list the signer", UNCHECKED, (ca, ben) => {
      const forger = namesakeOf(ca);
      forger.revoke(ben);
      return forger.crl();
    });
  });

  describe("an OCSP answer", () => {
    const answered = (name, expected, reply, options) =>
      opens(name, () => signedBy(served("ocspUrl", reply, options)), expected);
    const responder = (ca, profile) =>
      ca.issue("Responder", "", {
        extendedKeyUsage: "OCSPSigning",
        extensions: { noCheck: "ignored" },
        ...profile,
      });
    const DAY = 24 * 60;

    answered("good", VALID, (ca, request) => ca.ocsp(request));
    answered("revoked", REVOKED, (ca, request) => ca.ocsp(request), { revoked: true });
    answered("unknown", UNCHECKED, (ca, request) => root.ocsp(request, ca));
    answered("that names its signer by key", VALID, (ca, request) =>
      ca.ocsp(request, ca, ["-ndays", "1", "-resp_key_id", "-resp_no_certs"]),
    );
    answered("from this morning", VALID, (ca, request) => backdated(ca.ocsp(request), ca, DAY / 2));
    answered("that is stale", UNCHECKED, (ca, request) => backdated(ca.ocsp(request), ca, 2 * DAY));
    answered("from tomorrow", UNCHECKED, (ca, request) => backdated(ca.ocsp(request), ca, -DAY));
    answered("without nextUpdate, half an hour old", VALID, (ca, request) =>
      backdated(ca.ocsp(request, ca, []), ca, 30),
    );
    answered("without nextUpdate, two hours old", UNCHECKED, (ca, request) =>
      backdated(ca.ocsp(request, ca, []), ca, 120),
    );
    answered("with a broken signature", UNCHECKED, (ca, request) =>
      ca.ocsp(request, ca, ["-ndays", "1", "-badsig"]),
    );
    answered("forged in the issuer's name", UNCHECKED, (ca, request) => ca.ocsp(request, namesakeOf(ca)));
    answered("by a delegated responder", VALID, (ca, request) => ca.ocsp(request, responder(ca)));
    answered("by a responder that has expired", UNCHECKED, (ca, request) =>
      ca.ocsp(request, responder(ca, { until: inDays(-1) })),
    );
    answered("by another authority's responder", UNCHECKED, (ca, request) =>
      ca.ocsp(request, responder(newCa())),
    );
    answered("by a forged responder", UNCHECKED, (ca, request) =>
      ca.ocsp(request, responder(namesakeOf(ca))),
    );
    answered("by someone who is no responder", UNCHECKED, (ca, request) =>
      ca.ocsp(request, ca.issue("Eve", "eve@example.test")),
    );
    answered("about another certificate", UNCHECKED, (ca) => {
      const other = [
        "-issuer",
        ca.certificateFile,
        "-cert",
        ca.issue("Eve", "eve@example.test").certificateFile,
      ];
      return ca.ocsp(openssl(["ocsp", ...other, "-no_nonce", "-reqout", "-"]));
    });
    answered("that says to try later", UNCHECKED, () => Buffer.from("30030a0103", "hex"));
    answered("that is empty", UNCHECKED, () => Buffer.alloc(0));
    opens(
      "that is absent",
      () => signedBy(newCa().issue("Ben", BEN, { ocspUrl: web.url("absent") })),
      UNCHECKED,
    );
  });

  test("CRLs and OCSP answers are kept until their nextUpdate, and are there when offline", async () => {
    const people = [
      served("crlUrl", (ca) => ca.crl()),
      served("ocspUrl", (ca, request) => ca.ocsp(request)),
      served("ocspUrl", (ca, request) => ca.ocsp(request, ca, [])),
    ];
    const mails = people.map(signedBy);
    const requests = () => people.map(({ route }) => web.count(route));
    const user = alice.twin();
    expect(await user.openAll(mails)).toMatchObject([VALID, VALID, VALID]);
    expect(await user.openAll(mails)).toMatchObject([VALID, VALID, VALID]);
    expect(requests()).toEqual([1, 1, 2]);
    expect(await user.openAll(mails, "--offline")).toMatchObject([VALID, VALID, UNCHECKED]);
    const later = ["--offline", "--at", inDays(8).toISOString()];
    expect(await user.openAll(mails, ...later)).toMatchObject([UNCHECKED, UNCHECKED, UNCHECKED]);
  });

  test("an imported CRL counts, and neither an older nor a forged one undoes it", async () => {
    const ben = newCa().issue("Ben", BEN);
    const user = alice.twin();
    const older = ben.issuer.crl();
    user.importAll([ben.chain, root.crl(), openssl(["crl", "-inform", "DER"], older)]);
    expect(await user.openAll([signedBy(ben)], "--offline")).toMatchObject([VALID]);
    ben.issuer.revoke(ben);
    user.importKey(ben.issuer.crl());
    for (const crl of [older, namesakeOf(ben.issuer).crl()]) user.run(["keys", "import", "-"], crl);
    expect(await user.openAll([signedBy(ben)], "--offline")).toMatchObject([REVOKED]);
  });

  test("sending asks about the recipient, and is refused if they are revoked", async () => {
    const ben = served("ocspUrl", (ca, request) => ca.ocsp(request), { revoked: true });
    const user = alice.twin();
    await user.start(["keys", "import", "-"], ben.chain);
    expect(await user.start(["seal", "--encrypt", "--approve", "-"], plainMail(TO_BEN, "Hi"))).toMatchObject(
      refusal(/ben@example.test: .*revoked/),
    );
  });
});
