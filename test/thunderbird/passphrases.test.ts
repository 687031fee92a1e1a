import { expect, onTestFinished, test } from "vitest";
import { BEN } from "../rig/desk.ts";
import { text } from "../rig/mail.ts";
import { pathOf } from "../rig/programs.ts";
import { until } from "../rig/wait.ts";
import { atDesk, richPayload } from "./suite.ts";

const PASSPHRASE = "grün 100% sicher";
const manyImages = () => richPayload({ subject: "Photos", body: "holiday", file: "x", images: 6 });
const hasAllImages = ({ imageWidths }) => imageWidths.length === 6 && imageWidths.every(Boolean);

atDesk("passphrases in our own window", { passphrase: PASSPHRASE }, (desk) => {
  const prompt = () => desk.hands.page("question");
  const forget = async () => {
    const home = await desk.hands.open("main");
    await home.click("Lock now");
    await home.shows("Locked");
    await home.close();
  };

  test("a wrong one is asked again; the right one is remembered until Lock now", async () => {
    const first = await desk.receive(desk.fromBen(text("First mail")));
    await desk.hands.enterPassphrase("wrong");
    await prompt().shows("That passphrase is wrong. Tries left: 2.");
    await desk.hands.enterPassphrase(PASSPHRASE);
    await desk.hands.reading(first, ({ text }) => text.includes("First mail"));

    await desk.hands.reading(await desk.receive(desk.fromBen(text("Second mail"))), ({ text }) =>
      text.includes("Second mail"),
    );
    await desk.sendConfirmed(await desk.hands.composeBy("command", "cmd_reply"));

    await forget();
    const third = await desk.receive(desk.fromBen(text("Third mail")));
    await prompt().click("Cancel");
    const pane = await desk.hands.reading(third, ({ status }) => status === "Encrypted · not opened");
    expect(pane.text).toContain("The passphrase prompt was cancelled");
    expect(await prompt().count()).toBe(0);
  });

  test("one mail asks once, however many images it has, even when nothing is remembered", async () => {
    onTestFinished(() => void desk.alice.must(["settings", "set", "passphrase.cacheMinutes", "10"]));
    desk.alice.must(["settings", "set", "passphrase.cacheMinutes", "0"]);
    await forget();
    const mail = await desk.receive(desk.fromBen(manyImages()));
    await desk.hands.enterPassphrase(PASSPHRASE);
    await desk.hands.reading(mail, hasAllImages);
    await (await desk.hands.composeBy("command", "cmd_reply")).look(({ text }) => text.includes("holiday"));
    expect(await prompt().count()).toBe(0);
  });

  test("moving on while the prompt is open shows each mail in its own place", async () => {
    await forget();
    // Fetched first: the folder's IMAP connection may wait for as long as the prompt does.
    const next = await desk.receive(
      desk.gpg.signMail({ From: BEN, Subject: "Next" }, text("Moved on"), "-u", BEN),
    );
    await desk.hands.reading(next, ({ status }) => status.startsWith("Not encrypted · Signed"));
    await desk.receive(desk.fromBen(text("Left behind")));
    await prompt().shows("Unlock your key");
    await until("no verdict", async () => (await desk.thunderbird.do("statusLabel")) === "Sealpost");
    await desk.hands.select("Inbox", next);
    await desk.hands.enterPassphrase(PASSPHRASE);
    await prompt().gone();
    const pane = await desk.hands.reading(next, ({ status }) => status.startsWith("Not encrypted · Signed"));
    expect(pane.text).toContain("Moved on");
    expect(pane.text).not.toContain("Left behind");
  });

  test("saving a draft asks for nothing, and a draft that stays locked is not opened for editing", async () => {
    await forget();
    const window = await desk.hands.compose({ to: [BEN], subject: "Locked", text: "Must survive" });
    const draft = await desk.save(window);
    await window.discard();
    await desk.hands.select("Drafts", draft);
    await prompt().click("Cancel");
    await desk.hands.reading(draft, ({ status }) => status === "Encrypted · not opened");

    await desk.thunderbird.do("command", "cmd_editDraftMsg");
    await prompt().click("Cancel");
    await desk.hands.page("alert").shows("could not be opened for editing. It is unchanged.");
    await until("no compose window", async () => (await desk.thunderbird.do("composeWindows")).length === 0);
    expect(desk.dovecot.mailsIn("Drafts")).toContain(draft);
  });
});

atDesk(
  "passphrases through pinentry",
  { passphrase: PASSPHRASE, pinentry: pathOf("pinentry-gtk-2") },
  (desk) => {
    test("it can be cancelled, and it unlocks a mail with no window of ours", async () => {
      const mail = await desk.receive(desk.fromBen(manyImages()));
      await desk.screen.focused(/^Sealpost$/);
      desk.screen.press("Escape");
      await desk.hands.reading(mail, ({ text }) => text.includes("prompt was cancelled"));

      await desk.hands.select("Inbox", mail);
      await desk.screen.focused(/^Sealpost$/);
      await desk.capture("pinentry");
      desk.screen.type(PASSPHRASE);
      desk.screen.press("Return");
      await desk.hands.reading(mail, hasAllImages);
      expect(await desk.hands.page("question").count()).toBe(0);
    });
  },
  ["pinentry-gtk-2"],
);
