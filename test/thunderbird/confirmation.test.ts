import { expect, test } from "vitest";
import { BEN } from "../rig/desk.ts";
import { parse } from "../rig/mail.ts";
import { until } from "../rig/wait.ts";
import { atDesk } from "./suite.ts";

atDesk("the security confirmation", {}, (desk) => {
  async function confirming(to) {
    const window = await desk.hands.compose({ to, subject: "Subject", text: "My text" });
    await window.protect();
    return { window, dialog: await window.send() };
  }
  async function confirmingAs(from) {
    const window = await desk.hands.compose({ to: [BEN], subject: "From a new address", text: "Hello" });
    await window.write({ from });
    await window.protect();
    return { window, dialog: await window.send() };
  }
  const grouped = (fingerprint) => fingerprint.match(/.{4}/g).join(" ");
  const encryptionKeyId = (fingerprint) =>
    /^sub:(?:[^:]*:){3}(\w+)/m.exec(desk.gpg.run(["--with-colons", "-k", fingerprint]).out)[1];

  test("inline is chosen for one recipient, and kept", async () => {
    const { window, dialog } = await confirming([BEN]);
    await dialog.click("Choose key", BEN);
    await dialog.click("Always send inline to this address");
    await until("the choice", async () => (await dialog.state("Always send inline to this address")).checked);
    await desk.capture("confirm-inline");
    await dialog.click("Send");
    const [body] = parse((await desk.sent(window)).mail).leaves;
    expect(body.type).toBe("text/plain");
    expect(String(desk.gpg.run(["--decrypt"], body.content).out)).toContain(
      "[Sealpost: contents of this mail]",
    );
    expect(desk.alice.must(["settings", "list"])).toContain(BEN);
    desk.alice.must(["settings", "set", "send.inlineTo", ""]);
  });

  test("an expired key is explained, cannot be picked, and a newer one is imported in place", async () => {
    const address = "erik@example.test";
    const old = desk.gpg.generate(`Erik <${address}>`, { at: "20240101T000000", expires: "2024-05-03" });
    desk.alice.importKey(desk.gpg.exportKey(old));
    const { window, dialog } = await confirming([address]);
    await dialog.shows("The key expired on 3 May 2024: import a newer key.");
    expect((await dialog.state("Send")).usable).toBe(false);
    await dialog.click("Choose key", address);
    expect((await dialog.state(grouped(old))).usable).toBe(false);

    const renewed = desk.gpg.generate(`Erik New <${address}>`);
    await dialog.click("Import", address);
    await dialog.chooseFile("erik.asc", desk.gpg.exportKey(renewed));
    await dialog.shows(grouped(renewed));
    await dialog.click("Send anyway");
    expect(desk.gpg.decryptMail((await desk.sent(window)).mail).log).toContain(
      `ENC_TO ${encryptionKeyId(renewed)}`,
    );
  });

  test("the key that the user picks is the one that is used", async () => {
    const address = "fay@example.test";
    const older = desk.gpg.generate(`Fay Office <${address}>`, { at: "20250101T000000" });
    const newer = desk.gpg.generate(`Fay Home <${address}>`);
    desk.alice.importKey(desk.gpg.exportKey(older, newer));
    const { window, dialog } = await confirming([address]);
    await dialog.shows(grouped(newer));
    await dialog.click("Choose key", address);
    await dialog.click("Fay Office");
    await until("the choice", async () => (await dialog.state("Fay Office")).checked);
    await dialog.click("Send anyway");

    const { log } = desk.gpg.decryptMail((await desk.sent(window)).mail);
    expect(log).toContain(`ENC_TO ${encryptionKeyId(older)}`);
    expect(log).not.toContain(encryptionKeyId(newer));
  });

  test("a key with another address can be found, with a warning", async () => {
    const { window, dialog } = await confirming(["office@elsewhere.test"]);
    await dialog.shows("There is no key for this address");
    await dialog.click("Choose key", "office@elsewhere.test");
    await dialog.fill("Search for a key with another address", "ben");
    await dialog.click(`Ben <${BEN}>`);
    await dialog.shows("This key was not made for office@elsewhere.test");
    await dialog.click("Send anyway");
    expect(desk.gpg.decryptMail((await desk.sent(window)).mail).log).toContain("DECRYPTION_OKAY");
  });

  test("an unverified key is verified in place", async () => {
    desk.alice.importKey(desk.gpg.exportKey(desk.gpg.generate("Gus <gus@example.test>")));
    const { dialog } = await confirming(["gus@example.test"]);
    await dialog.click("Verify");
    expect((await dialog.state("Mark as verified")).usable).toBe(false);
    await dialog.click("It matches");
    await dialog.click("Mark as verified");
    await dialog.shows("Everything is in order.");
  });

  test("the sender's own key is created in place", async () => {
    const { window, dialog } = await confirmingAs("practice@example.test");
    await dialog.shows("You have no key for this address");
    await dialog.click("Create my key");
    await dialog.fill("Your name", "Practice");
    await dialog.click("Create key");
    await desk.hands.page("question").click("Go on without a passphrase");
    await dialog.shows("Everything is in order.");
    await dialog.click("Send");

    const { mail } = await desk.sent(window);
    desk.gpg.importKey(desk.alice.exportKey("practice@example.test"));
    expect(desk.gpg.decryptMail(mail).log).toMatch(/GOODSIG \w+ Practice <practice@example.test>/);
  });

  test("the sender's own key is imported in place", async () => {
    const fingerprint = desk.gpg.generate("Clinic <clinic@example.test>");
    const { window, dialog } = await confirmingAs("clinic@example.test");
    await dialog.click("Import", "clinic@example.test");
    await dialog.chooseFile("clinic.asc", desk.gpg.exportSecret(fingerprint));
    await desk.hands.page("question").click("Go on without a passphrase");
    await dialog.shows("Everything is in order.");
    await dialog.click("Send");
    expect(desk.gpg.decryptMail((await desk.sent(window)).mail).log).toContain(`VALIDSIG ${fingerprint}`);
  });

  test("it grows with the recipients, and scrolls once the screen is full", async () => {
    // The answers would add lines while the dialog is being measured.
    desk.alice.must(["directories", "set", "wkd", "--no-automatic"]);
    const heightFor = async (count, test) => {
      const { window, dialog } = await confirming(
        Array.from({ length: count }, (_, index) => `person${index}@example.test`),
      );
      const { height } = await dialog.look(test);
      await dialog.close();
      await window.discard();
      return height;
    };
    const small = await heightFor(1, ({ scrolls }) => !scrolls);
    const larger = await heightFor(4, ({ scrolls, height }) => !scrolls && height > small);
    expect(await heightFor(30, ({ scrolls, height }) => scrolls && height > larger)).toBeLessThan(900);
  });

  test("the keyboard alone cancels, moves and sends", async () => {
    const { window, dialog } = await confirming([BEN]);
    const focusOn = (words) => dialog.look(({ focus, hasFocus }) => hasFocus && focus === words);
    await focusOn("Send");
    await desk.screen.focused(/Security confirmation/);
    desk.screen.press("Escape");
    await dialog.gone();
    expect((await window.look()).text).toContain("My text");
    expect(desk.wire).toEqual([]);

    await window.send();
    await focusOn("Send");
    await desk.screen.focused(/Security confirmation/);
    desk.screen.press("shift+Tab");
    await focusOn("Automatic");
    desk.screen.press("shift+Tab");
    await focusOn("Choose key");
    desk.screen.press("Tab", "Tab");
    await focusOn("Send");
    desk.screen.press("Return");
    expect((await desk.sent(window)).mail).toContain("multipart/encrypted");
  });

  test("closing it cancels", async () => {
    const { window, dialog } = await confirming([BEN]);
    await dialog.close();
    expect((await window.look()).text).toContain("My text");
    expect(desk.wire).toEqual([]);
  });

  test("closing the compose window closes it", async () => {
    const { window, dialog } = await confirming([BEN]);
    await window.discard();
    await dialog.gone();
    expect(desk.wire).toEqual([]);
  });
});
