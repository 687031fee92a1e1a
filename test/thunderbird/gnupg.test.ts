import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ALICE, BEN } from "../rig/desk.ts";
import { text } from "../rig/mail.ts";
import { atDesk } from "./suite.ts";

atDesk("with the keys in GnuPG", { isBare: true }, (desk) => {
  test("the first run offers them; the agent then decrypts and signs, and Lock now reaches it", async () => {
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
  });
});
