import { constants, privateDecrypt, publicEncrypt } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { at, bytesOf, childrenOf } from "../rig/der.ts";
import { altered, flipped, gcmEnvelope } from "../rig/handmade.ts";
import { cmsMail, cmsSignedMail, html, multipart, text } from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority } from "../rig/pki.ts";
import { User } from "../rig/sealpost.ts";
import { ALICE, batched, BEN, codesOf, TO_ALICE, withScratch } from "./suite.ts";

const FAILED = { encryption: { status: "failed" }, text: null, html: null };
const PAGE = html("<p>Hello <b>you</b></p>");

withScratch("S/MIME mail that is damaged or not authenticated", ["openssl"], (scratch) => {
  let alice, own, ownCurve, ben, stranger, root;
  beforeAll(() => {
    root = new Authority(scratch, "Root", { algorithm: "P-256" });
    own = root.issue("Alice", ALICE, { algorithm: "rsa2048" });
    ownCurve = root.issue("Alice", ALICE);
    ben = new OpenSsl(root.issue("Ben", BEN));
    stranger = new OpenSsl(new Authority(scratch, "Other Root", { algorithm: "P-256" }).issue("Ben", BEN));
    alice = new User(scratch);
    alice.importAll([own.pkcs12(), ownCurve.pkcs12(), root.crl()], "--trust-root");
  });
  const opens = batched((mails) => alice.openAll(mails));
  const enveloped = (cms) => cmsMail(TO_ALICE, "enveloped-data", cms);

  describe("signatures", () => {
    const bad = (words) => ({ signature: { status: "bad" }, level: 0, text: words });
    const lying = (cms) => Buffer.from(cms.toString("latin1").replace("Words", "Lies!"), "latin1");

    for (const options of [[], ["-noattr"]]) {
      opens(
        `changed text is bad, and still shown: detached ${options}`,
        () => ben.signMail(TO_ALICE, text("Words"), ...options).replace("Words", "Lies!"),
        bad("Lies!"),
      );
      opens(
        `changed text is bad, and still shown: opaque ${options}`,
        () => cmsMail(TO_ALICE, "signed-data", lying(ben.sign(text("Words"), "-nodetach", ...options))),
        bad("Lies!"),
      );
    }
    opens(
      "a changed signature is bad",
      () => cmsSignedMail(TO_ALICE, text("Words"), flipped(ben.sign(text("Words")))),
      bad("Words"),
    );
    opens(
      "an opaque signature over other text does not vouch for the text beside it",
      () => cmsSignedMail(TO_ALICE, text("Lies!"), ben.sign(text("Words"), "-nodetach")),
      (report) => expect(report.level === 0 || report.text === "Words").toBe(true),
    );
    for (const [name, make] of Object.entries({
      "no signer": () => altered(ben.sign(text("Words")), (data) => childrenOf(at(data, -1)).pop()),
      "half its bytes": () => ben.sign(text("Words")).subarray(0, 400),
    }))
      opens(
        `a signature with ${name} is not good, and the text is shown`,
        () => cmsSignedMail(TO_ALICE, text("Words"), make()),
        (report) => {
          expect(report).toMatchObject({ level: 0, text: "Words" });
          expect(report.signature.status).not.toBe("good");
        },
      );
    opens(
      "a signer whose certificate is nowhere is unknown",
      () => new OpenSsl(root.issue("Ben", BEN)).signMailOpaquely(TO_ALICE, text("Words"), "-nocerts"),
      { signature: { status: "unknown-key" }, level: 0, text: "Words" },
    );
    opens(
      "a signer who is not the sender earns no level",
      () => ben.signMail({ ...TO_ALICE, From: "boss@example.test" }, text("Words")),
      (report) => {
        expect(report).toMatchObject({ signature: { status: "good", chain: "valid" }, level: 0 });
        expect(codesOf(report)).toContain("signature.notSender");
      },
    );
    opens(
      "a bad outer signature spoils a good inner one",
      () =>
        ben
          .signMail(TO_ALICE, ben.encryptMail({}, ben.signMail({}, text("Words")), [own]))
          .replace("smime.p7m", "other.p7m"),
      bad("Words"),
    );
    opens(
      "a signed part does not vouch for the mail around it",
      () => multipart("mixed", [text("Lies!"), ben.signMail({}, text("Words"))], TO_ALICE),
      { signature: { status: "none" }, level: 0 },
    );
  });

  describe("encryption", () => {
    opens("for someone else", () => ben.encryptMail(TO_ALICE, text("Secret"), [ben.identity]), {
      protocol: "smime",
      encryption: { status: "no-key" },
      text: null,
    });
    opens("cut short", () => enveloped(ben.encrypt(text("Secret"), [own]).subarray(0, -20)), FAILED);
    for (const [part, offset] of [
      ["tag", -1],
      ["ciphertext", -20],
    ])
      opens(
        `AES-GCM with a changed ${part}`,
        () => cmsMail(TO_ALICE, "authEnveloped-data", flipped(gcmEnvelope(text("Secret"), own), offset)),
        FAILED,
      );
    opens(
      "AES-GCM with a tag that is shorter than it says",
      () => {
        const shorten = (data) => (at(data, -1).content = bytesOf(at(data, -1)).subarray(0, 4));
        return cmsMail(TO_ALICE, "authEnveloped-data", altered(gcmEnvelope(text("Secret"), own), shorten));
      },
      FAILED,
    );
    opens(
      "ECDH with a point that is not on the curve",
      () =>
        enveloped(
          altered(ben.encrypt(text("Secret"), [ownCurve]), (data) => {
            const point = at(data, 1, 0, 1, 0, 1);
            point.content = flipped(bytesOf(point));
          }),
        ),
      FAILED,
    );
    opens(
      "a part inside other content is not joined to it",
      () =>
        multipart(
          "mixed",
          [html('<img src="'), ben.encryptMail({}, text("Secret"), [own]), html('">')],
          TO_ALICE,
        ),
      (report) => {
        expect(report.encryption.status).toBe("none");
        expect(`${report.text} ${report.html}`).not.toContain("Secret");
      },
    );

    test("bad RSA padding looks exactly like damaged content", () => {
      // With GCM, since a wrong CBC key gives well-padded noise once in 256 times.
      const intact = gcmEnvelope(text("Secret"), own);
      const raw = { key: own.key, padding: constants.RSA_NO_PADDING };
      const withBlock = (change) =>
        altered(intact, (data) => {
          const wrapped = at(data, 1, 0, -1);
          wrapped.content = publicEncrypt(raw, change(privateDecrypt(raw, bytesOf(wrapped))));
        });
      const outcomes = [
        flipped(intact),
        withBlock((block) => flipped(block, 0)),
        withBlock((block) => flipped(block, 1)),
        // No separator, one that comes too early, and good padding around a wrong key.
        withBlock((block) => flipped(block, -33)),
        withBlock((block) => block.fill(0, 5, 6)),
        withBlock((block) => flipped(block, -1)),
      ].map((cms) => alice.file(cmsMail(TO_ALICE, "authEnveloped-data", cms)));

      const { status, out, err } = alice.run(["open", "--json", ...outcomes]);
      expect(status).toBe(1);
      for (const output of [out, err]) {
        const lines = output
          .trim()
          .replace(/file-\d+/g, "file")
          .split("\n");
        expect(lines).toEqual(outcomes.map(() => lines[0]));
      }
      expect(JSON.parse(out.split("\n")[0])).toMatchObject(FAILED);
    });
  });

  describe("HTML under CBC, which anyone can alter", () => {
    const AS_TEXT = { textOnly: true, html: null, text: "Hello you" };
    const AS_HTML = { textOnly: false, html: expect.stringContaining("<b>you</b>") };
    const encrypted = (payload, ...options) => ben.encryptMail(TO_ALICE, payload, [own], ...options);

    opens("is text when unsigned", () => encrypted(PAGE), AS_TEXT);
    opens(
      "is text under a bad signature",
      () => encrypted(ben.signMail({}, PAGE).replace("<p>", "<P>")),
      AS_TEXT,
    );
    opens("is text under a stranger's signature", () => encrypted(stranger.signMail({}, PAGE)), AS_TEXT);
    opens(
      "is text under a signature that is only outside",
      () => ben.signMail(TO_ALICE, ben.encryptMail({}, PAGE, [own])),
      { ...AS_TEXT, level: 0 },
    );
    opens("is HTML under a valid signature", () => encrypted(ben.signMail({}, PAGE)), AS_HTML);
    opens("does not concern GCM", () => encrypted(PAGE, "-aes-256-gcm"), AS_HTML);
    opens("does not concern mail that is only signed", () => stranger.signMail(TO_ALICE, PAGE), AS_HTML);

    test("is HTML on request, and still sanitised", () => {
      const report = alice.json(
        ["open", "--allow-html", "-"],
        encrypted(html("<b>you</b><script>steal()</script>")),
      );
      expect(report.html).toContain("<b>you</b>");
      expect(report.html).not.toContain("steal");
    });
  });
});
