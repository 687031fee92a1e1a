import { expect, onTestFinished, test } from "vitest";
import { ALICE, BEN } from "../rig/desk.ts";
import { text } from "../rig/mail.ts";
import { until } from "../rig/wait.ts";
import { atDesk } from "./suite.ts";

const PASSPHRASE = "correct horse";
const IDLE_MS = 1500;

atDesk(
  "failing closed",
  { passphrase: PASSPHRASE, preferences: { "extensions.background.idle.timeout": IDLE_MS } },
  (desk) => {
    const prompt = () => desk.hands.page("question");

    /** An encrypted mail in its confirmation dialog, with the key locked. */
    async function confirming() {
      const home = await desk.hands.open("main");
      await home.click("Lock now");
      await home.shows("Locked");
      await home.close();
      const window = await desk.hands.compose({ to: [BEN], subject: "Important", text: "PRECIOUS TEXT" });
      await window.protect();
      const dialog = await window.send();
      await dialog.shows("Everything is in order.");
      return { window, dialog };
    }

    /** The window is as it was, and sending it again gives the one and only mail on the wire. */
    async function expectNothingSentOrLost(window) {
      expect(await window.look()).toMatchObject({
        subject: "Important",
        text: expect.stringContaining("PRECIOUS TEXT"),
      });
      expect(desk.wire).toEqual([]);
      await (await window.send()).click("Send");
      await desk.hands.enterPassphrase(PASSPHRASE);
      expect(String(desk.gpg.decryptMail((await desk.sent(window)).mail).payload)).toContain("PRECIOUS TEXT");
      expect(desk.wire).toEqual([]);
    }

    test("the host is killed in the middle of sealing", async () => {
      const { window, dialog } = await confirming();
      await dialog.click("Send");
      await prompt().shows("Unlock your key");
      process.kill(await desk.hostPid(), "SIGKILL");
      expect(await desk.hands.dismissAlert()).toContain("The Sealpost host stopped unexpectedly");
      await prompt().gone();
      await expectNothingSentOrLost(window);
    });

    test("the host hangs", async () => {
      const { window, dialog } = await confirming();
      process.kill(await desk.hostPid(), "SIGSTOP");
      await dialog.click("Send");
      expect(await desk.hands.dismissAlert()).toContain("did not answer in time");
      await expectNothingSentOrLost(window);
    });

    test("the passphrase prompt is cancelled", async () => {
      const { window, dialog } = await confirming();
      await dialog.click("Send");
      await prompt().click("Cancel");
      expect(await desk.hands.dismissAlert()).toContain("The passphrase prompt was cancelled");
      await expectNothingSentOrLost(window);
    });

    test("trap 2: the progress dialog is cancelled while the host works", async () => {
      const { window, dialog } = await confirming();
      await dialog.click("Send");
      await prompt().shows("Unlock your key");
      await until("the progress dialog", () => desk.thunderbird.do("cancelProgress"));
      await prompt().gone();
      await expectNothingSentOrLost(window);
    });

    test("a recipient is added after the confirmation", async () => {
      const { window, dialog } = await confirming();
      // As another add-on would, whose turn comes after ours.
      await desk.thunderbird.evaluate(
        `const window = Services.wm.getMostRecentWindow("msgcompose");
      window.addEventListener("compose-send-message", () => (window.gMsgCompose.compFields.cc = arguments[0]), { once: true });`,
        ALICE,
      );
      await dialog.click("Send");
      expect(await desk.hands.dismissAlert()).toContain("changed after you confirmed");
      await expectNothingSentOrLost(window);
    });

    test("trap 1: the add-on is disabled while a compose window is open", async () => {
      const { window, dialog } = await confirming();
      await desk.setAddOnEnabled(false);
      if (await dialog.count()) await dialog.close();
      const drafts = desk.dovecot.mailsIn("Drafts");
      await window.look();
      await window.press("autosave");
      for (const command of ["cmd_sendNow", "cmd_sendLater", "cmd_saveAsDraft"]) {
        await window.press(command);
        expect(await desk.hands.dismissAlert()).toContain("Sealpost was switched off");
      }
      expect(desk.dovecot.mailsIn("Drafts")).toEqual(drafts);

      await desk.setAddOnEnabled(true);
      await window.look(({ button }) => button?.startsWith("Sign and Encrypt: on"));
      await expectNothingSentOrLost(window);
    });

    test("trap 7: with no host and an idle event page, the dialog still sends", async () => {
      const { window, dialog } = await confirming();
      process.kill(await desk.hostPid(), "SIGKILL");
      // Here the passing of time is the condition: the page would have been unloaded twice over.
      const start = Date.now();
      await until("the idle time to pass", () => Date.now() - start > 3 * IDLE_MS);
      await dialog.click("Send");
      await desk.hands.enterPassphrase(PASSPHRASE);
      expect((await desk.sent(window)).mail).toContain("multipart/encrypted");
    });

    test("trap 7: a failure before the dialog unlocks the window; ordinary mail still goes, and no draft is saved in the clear", async () => {
      const { window, dialog } = await confirming();
      await dialog.close();
      onTestFinished(() => void desk.alice.must(["install", "--thunderbird"]));
      await desk.removeHost();
      await window.look();
      await window.press("cmd_sendNow");
      await desk.hands.page("alert").shows("sealpost install --thunderbird");
      await desk.hands.page("alert").click("Close");

      const ordinary = await desk.hands.compose({ to: [BEN], subject: "Lunch", text: "At noon?" });
      await ordinary.press("autosave");
      expect(await desk.hands.dismissAlert()).toContain("sealpost install --thunderbird");
      expect((await ordinary.look()).isChanged).toBe(true);
      expect(desk.dovecot.mailsIn("Drafts").join()).not.toContain("At noon?");
      await ordinary.press("cmd_sendNow");
      expect((await desk.sent(ordinary)).mail).toContain("At noon?");

      const mail = await desk.receive(desk.fromBen(text("Unreadable for now")));
      expect((await desk.hands.reading(mail, ({ status }) => status === "Not checked")).text).toContain(
        "host is not installed",
      );

      desk.alice.must(["install", "--thunderbird"]);
      await expectNothingSentOrLost(window);
    });

    test("Thunderbird's own encryption is never replaced by a mere signature", async () => {
      const window = await desk.hands.compose({ to: [BEN], subject: "Both", text: "PRECIOUS TEXT" });
      await window.protect({ encrypt: false });
      await desk.thunderbird.evaluate(
        `const window = Services.wm.getMostRecentWindow("msgcompose");
      window.addEventListener("compose-send-message", () => (window.gSendEncrypted = true), { once: true });`,
      );
      await (await window.send()).click("Send");
      expect(await desk.hands.dismissAlert()).toContain("Switch one of them off");
      expect(desk.wire).toEqual([]);
    });

    test("when Thunderbird has changed, protected mail is refused with a message", async () => {
      await desk.setAddOnEnabled(false);
      await desk.thunderbird.evaluate(
        `const { prototype } = ChromeUtils.importESModule("resource:///modules/MessageSend.sys.mjs").MessageSend;
      const original = prototype.createAndSendMessage;
      prototype.createAndSendMessage = function (...args) { return original.apply(this, args); };`,
      );
      await desk.setAddOnEnabled(true);
      const window = await desk.hands.compose({ to: [BEN], subject: "Changed", text: "UNHOOKED TEXT" });
      await window.protect();
      await window.press("cmd_sendNow");
      await desk.hands.page("alert").shows("Thunderbird has changed");
      await desk.hands.page("alert").click("Close");
      await window.look();
      await window.press("cmd_saveAsDraft");
      expect(await desk.hands.dismissAlert()).toContain("Thunderbird has changed");
      expect(desk.wire).toEqual([]);
      expect(desk.leaksOf("UNHOOKED TEXT")).toEqual([]);
      await (await desk.hands.open("main")).shows("Thunderbird has changed");
    });
  },
);
