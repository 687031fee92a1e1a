/** Thunderbird with each holder whose secrets are not in Sealpost's store. The tests build on each other. */
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Ins } from "../rig/cards/openpgp/applet.ts";
import { Readers } from "../rig/cards/readers.ts";
import { SoftHsm } from "../rig/cards/softhsm.ts";
import { ALICE, BEN } from "../rig/desk.ts";
import { text } from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority } from "../rig/pki.ts";
import { FOR_CARDS, FOR_TOKENS } from "../rig/programs.ts";
import { filesHolding } from "../rig/scratch.ts";
import { atDesk } from "./suite.ts";

const CARL = "carl@example.test";
const PIN = "pin-marker-4711";

let readers, hsm;
async function equip(scratch) {
  [readers, hsm] = [await Readers.start(scratch), new SoftHsm(scratch)];
  return { ...readers.env, ...hsm.env };
}

atDesk(
  "with the secrets elsewhere",
  { isBare: true, equip },
  (desk) => {
    const expectNoSecretInStore = () =>
      expect(filesHolding(desk.alice.dataFolder, "hasPassphrase")).toEqual([]);
    async function capture(name, page) {
      await page.look(({ isStill }) => isStill);
      await desk.capture(name);
    }

    test("gpg-agent: the first run offers its keys; it then decrypts and signs, and Lock now reaches it", async () => {
      const { alice, gpg, hands } = desk;
      const ben = gpg.generate(`Ben <${BEN}>`);
      gpg.passphrase = "open sesame";
      const key = gpg.generate(`Alice <${ALICE}>`);
      gpg.certify(ben, [key]);
      const hers = gpg.twin();
      hers.run(["--delete-secret-keys", ben]);
      gpg.passphrase = "";
      symlinkSync(hers.home, join(alice.home, ".gnupg"));
      alice.must(["install", "--thunderbird"]);

      const home = await hands.open("main");
      await home.shows("Use my GnuPG keys");
      await home.click("Use my GnuPG keys");
      const question = hands.page("question");
      await question.shows("Nothing is changed there");
      await question.click("Go on");
      await home.shows("1 of your own, and 1 of others");

      const mail = await desk.receive(desk.fromBen(text("Through the agent")));
      await hands.enterPassphrase("open sesame");
      await hands.reading(
        mail,
        ({ text, status }) => text.includes("Through the agent") && status.includes(BEN),
      );
      const window = await hands.compose({ to: [BEN], subject: "Answer", text: "Signed by the agent" });
      await window.protect();
      const { payload, log } = gpg.decryptMail((await desk.sendConfirmed(window)).mail);
      expect(String(payload)).toContain("Signed by the agent");
      expect(log).toContain(`VALIDSIG ${key}`);
      expect(alice.keys()[key].secret).toBe("gnupg");

      await hands.open("main");
      await home.click("Lock now");
      await home.shows("Locked.");
      await desk.receive(desk.fromBen(text("Locked again")));
      await hands.enterPassphrase("open sesame");
      expectNoSecretInStore();
    });

    test("an OpenPGP card: the Cards view makes a key; it reads and sends; pulling it sends nothing and loses nothing", async () => {
      const { alice, gpg, hands } = desk;
      const prompt = hands.page("question");
      const home = await hands.open("main");
      await home.click("Cards");
      await home.shows("Virtual PCD 00 00: no card");
      const card = await readers.newCard({ pin: PIN });
      await card.insert();
      await home.click("Create a key on the card");
      await capture("cards-generate", home);
      await home.click("Create key");
      await hands.enterPin("wrong one", "Enter the PIN");
      await prompt.shows("Tries left: 2");
      await capture("cards-pin", prompt);
      await hands.enterPin(PIN, "Tries left: 2");
      await hands.enterPin("12345678", "Enter the admin PIN");
      expect(await home.shows("for decrypting")).toMatch(
        new RegExp(`Serial number\\s+${card.serial}[^]*PIN\\s+Tries left: 3`),
      );
      await capture("cards-view", home);
      await home.close();
      const [key] = (await card.state()).fingerprints;
      gpg.importKey(alice.exportKey(key));

      await card.pull();
      const mail = await desk.receive(
        gpg.encryptMail({ From: BEN, To: ALICE }, text("Through the card"), "-r", key),
      );
      await prompt.shows(`Insert the card OpenPGP ${card.serial}`);
      await capture("cards-insert", prompt);
      await card.insert();
      await hands.enterPin(PIN, card.serial);
      await hands.reading(mail, ({ text }) => text.includes("Through the card"));

      const window = await hands.compose({ to: [BEN], subject: "Answer", text: "Signed by the card" });
      await window.protect();
      await card.pullAt(Ins.performSecurityOperation);
      await (await window.send()).click("Send");
      expect(await hands.dismissAlert()).toContain("The card was pulled");
      expect([desk.wire, (await window.look()).text]).toEqual([
        [],
        expect.stringContaining("Signed by the card"),
      ]);

      await card.insert();
      await (await window.send()).click("Send");
      await hands.enterPin(PIN, card.serial);
      const { payload, log } = gpg.decryptMail((await desk.sent(window)).mail);
      expect(String(payload)).toContain("Signed by the card");
      expect(log).toContain(`VALIDSIG ${key}`);
      expectNoSecretInStore();
    });

    test("a PKCS#11 token reads and sends S/MIME, and no PIN is left on the disk", async () => {
      const { alice, hands, scratch } = desk;
      const root = new Authority(scratch, "Root", { algorithm: "P-256" });
      const carl = new OpenSsl(root.issue("Carl", CARL));
      const identity = root.issue("Alice", ALICE, { algorithm: "rsa2048" });
      const token = hsm.newToken({ label: "Praxis", pin: PIN });
      token.store(identity, { withPublicKey: true });
      Object.assign(alice.env, hsm.env);
      alice.importAll([root.certificate, root.crl(), carl.identity.certificate], "--trust-root");
      alice.must(["cards", "add", "--pkcs11", hsm.module]);

      const signed = carl.signMail({}, text("Through the token"));
      const mail = await desk.receive(carl.encryptMail({ From: CARL, To: ALICE }, signed, [identity]));
      await hands.enterPin(PIN, `Praxis ${token.serial}`);
      await hands.reading(
        mail,
        ({ text, status }) => text.includes("Through the token") && status.includes(CARL),
      );
      const window = await hands.compose({ to: [CARL], subject: "Answer", text: "Signed by the token" });
      await window.protect();
      const sent = carl.verifyMail(carl.decryptMail((await desk.sendConfirmed(window)).mail));
      expect(sent).toEqual({
        payload: expect.stringContaining("Signed by the token"),
        signer: identity.certificate,
      });
      expectNoSecretInStore();
      expect(desk.leaksOf(PIN)).toEqual([]);
    });
  },
  [...FOR_CARDS, ...FOR_TOKENS],
);
