import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FROM_BEN } from "../rig/desk.ts";
import { messageIdOf } from "../rig/hands.ts";
import { plainMail, text, withAlteredCiphertext } from "../rig/mail.ts";
import { filesBelow } from "../rig/scratch.ts";
import { until } from "../rig/wait.ts";
import { atDesk, richPayload } from "./suite.ts";

const MARK = `
  const folder = window.document.getElementById("tabmail").currentAbout3Pane.gFolder;
  const header = folder.msgDatabase.getMsgHdrForMessageID(arguments[0]);
  folder.markMessagesRead([header], true);
  folder.markMessagesFlagged([header], true);
  folder.addKeywordsToMessages([header], "$label1");
  folder.addMessageDispositionState(header, Ci.nsIMsgFolder.nsMsgDispositionState_Replied);`;

const MARKS = `
  const folder = window.document.getElementById("tabmail").currentAbout3Pane.gFolder;
  return [...folder.messages].filter(({ messageId }) => messageId === arguments[0]).map((header) => ({
    subject: header.mime2DecodedSubject,
    isRead: header.isRead,
    isFlagged: header.isFlagged,
    isAnswered: Boolean(header.flags & Ci.nsMsgMessageFlags.Replied),
    keywords: header.getStringProperty("keywords").split(" ").filter((word) => word.startsWith("$label")),
  }));`;

const MARKED = { isRead: true, isFlagged: true, isAnswered: true, keywords: ["$label1"] };
const POLICY = "policy.json";

const equip = (scratch) => {
  const file = `${scratch.path}/${POLICY}`;
  writeFileSync(file, "{}");
  return Promise.resolve({ SEALPOST_POLICY: file });
};

atDesk("stored mail", { passphrase: "secret", equip }, (desk) => {
  let rich;
  let short;
  let damaged;
  const inInbox = () =>
    filesBelow(desk.dovecot.maildir)
      .filter((file) => /dovecot\/mail\/(cur|new)\/[^/]*(?<!:2,[A-Z]*T[a-z]*)$/.test(file))
      .map((file) => ({ file, mail: readFileSync(file, "utf8") }));
  const picture = async (name, page) => {
    await page.look(({ isStill }) => isStill);
    await desk.capture(name);
  };

  test("a search asks once, shows its hits, opens one, and stores nothing", async () => {
    const { hands } = desk;
    desk.alice.must(["settings", "set", "passphrase.cacheMinutes", "0"]);
    rich = desk.fromBen(richPayload({ subject: "Biopsy-result", body: "Zürich quokkafindings", file: "x" }));
    short = desk.fromBen(text("From the lab: more quokkafindings, from ZURICH\nFrom here on"));
    // Thunderbird makes up an ID for such a mail, and another for its copy.
    short = short.replace(/^Message-ID:.*\r\n/im, "");
    damaged = withAlteredCiphertext(desk.fromBen(text("Lost")), 5);
    const mails = [rich, short, damaged, plainMail({ ...FROM_BEN, Subject: "Lunch" }, "In Zurich?")];
    mails.forEach(desk.dovecot.deliver);
    await hands.showFolder("Inbox", (ids) => ids.length === mails.length);

    await hands.choose("folder", "Search in encrypted mail…");
    const page = hands.page("search");
    await page.fill("Words to find", "zurich QUOKKAFIND");
    await page.click("Search");
    await hands.page("question").click("Cancel");
    await page.shows("Stopped before the end");
    await hands.page("question").gone();

    await page.click("Search");
    await hands.enterPassphrase("secret");
    const shown = await page.shows("Mails searched: 4. Hits: 2. Could not be opened, wholly or in part: 1.");
    expect(shown).toContain("Zürich quokkafindings");
    await picture("search", page);
    await page.click("Biopsy-result");
    await hands.enterPassphrase("secret");
    await hands.reading(rich, ({ text }) => text.includes("quokkafindings"));
    await page.close();
    await desk.thunderbird.quit();
    expect(desk.leaksOf("quokkafind", "QUOKKAFIND", "Biopsy-result")).toEqual([]);
    desk.alice.must(["settings", "set", "passphrase.cacheMinutes", "10"]);
    await desk.launch();
  });

  test("the originals stay while Thunderbird is offline, and when the server refuses the copy", async () => {
    const { hands, thunderbird } = desk;
    const attempt = async (whenStarted, words) => {
      await hands.choose("folder", "Decrypt folder permanently…");
      const dialog = hands.page("decrypt");
      await dialog.click("Decrypt permanently");
      await whenStarted();
      expect(await dialog.shows(words)).toContain("Decrypted: 0");
      await dialog.close();
    };
    await hands.showFolder("Inbox", (ids) => ids.length === 4);
    const before = inInbox().map(({ mail }) => mail);
    chmodSync(join(desk.dovecot.maildir, "tmp"), 0o500);
    await attempt(() => hands.enterPassphrase("secret"), "original is kept");
    chmodSync(join(desk.dovecot.maildir, "tmp"), 0o700);
    await thunderbird.evaluate("Services.io.offline = true;");
    await attempt(() => undefined, "Thunderbird is offline");
    await thunderbird.evaluate("Services.io.offline = false;");
    expect(inInbox().map(({ mail }) => mail)).toEqual(before);
    expect(desk.leaksOf("quokkafindings")).toEqual([]);
  });

  test("a folder on the server is decrypted, with its flags and tags", async () => {
    const { hands, thunderbird } = desk;
    await hands.showFolder("Inbox", (ids) => ids.length === 4);
    await thunderbird.evaluate(MARK, messageIdOf(rich));
    await hands.choose("folder", "Decrypt folder permanently…");
    const dialog = hands.page("decrypt");
    await dialog.shows("backups");
    await picture("decrypt-warning", dialog);
    await dialog.click("Decrypt permanently");
    const { text: summary } = await dialog.look(({ text }) => text.includes("Close"));
    await picture("decrypt-summary", dialog);
    expect(summary).toMatch(/Decrypted: 2\n.*signature: 2\nNot encrypted.*: 1\nCould not be opened: 1/);

    await until("the originals to go", () => inInbox().length === 4);
    const onServer = (mail) => inInbox().find((each) => messageIdOf(each.mail) === messageIdOf(mail));
    expect(onServer(damaged).mail).toBe(damaged);
    expect(onServer(short).mail).toContain(
      "\r\n\r\nFrom the lab: more quokkafindings, from ZURICH\r\nFrom here",
    );
    expect(onServer(short).file).not.toMatch(/:2,.*S/);
    expect(onServer(rich).file).toMatch(/:2,FRS[a-z]/);
    expect(await thunderbird.evaluate(MARKS, messageIdOf(rich))).toEqual([
      { subject: "Biopsy-result", ...MARKED },
    ]);
    const outsideInbox = desk
      .leaksOf("quokkafindings")
      .filter((leak) => !/dovecot|INBOX|global-mes/.test(leak));
    expect(outsideInbox).toEqual([]);
  });

  test("a selected mail in a local folder is decrypted too", async () => {
    const { hands, thunderbird } = desk;
    const local = desk.fromBen(richPayload({ subject: "Local", body: "wombat", file: "x" }));
    await thunderbird.do(
      "addToLocalInbox",
      `X-Mozilla-Status: 0000\r\nX-Mozilla-Status2: 00000000\r\nX-Mozilla-Keys: ${" ".repeat(80)}\r\n${local}`,
    );
    await thunderbird.evaluate(`
      const { MailServices } = ChromeUtils.importESModule("resource:///modules/MailServices.sys.mjs");
      const inbox = MailServices.accounts.localFoldersServer.rootFolder.getChildNamed("Inbox");
      window.document.getElementById("tabmail").currentAbout3Pane.displayFolder(inbox);`);
    await until("the mail to be selected", () => thunderbird.do("select", messageIdOf(local)));
    await thunderbird.evaluate(MARK, messageIdOf(local));
    await hands.choose("mails", "Decrypt permanently…");
    const dialog = hands.page("decrypt");
    await dialog.shows("Selected mails: 1");
    await dialog.click("Decrypt permanently");
    await dialog.shows("Decrypted: 1");
    expect(await thunderbird.evaluate(MARKS, messageIdOf(local))).toEqual([{ subject: "Local", ...MARKED }]);
  });

  test("where policy forbids it, the menu item says so", async () => {
    const { hands } = desk;
    writeFileSync(`${desk.scratch.path}/${POLICY}`, JSON.stringify({ deny: ["mail.decryptCopy"] }));
    await hands.choose("folder", "Decrypt folder permanently…");
    await hands.page("alert").shows("policy does not allow");
    expect(await hands.page("decrypt").count()).toBe(0);
    await hands.page("alert").close();
    await hands.choose("button", "Search in encrypted mail…");
    expect(await hands.page("search").state("Inbox")).toMatchObject({ checked: true });
  });
});
