import { readdirSync } from "node:fs";
import { beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { BEN } from "../rig/desk.ts";
import { messageIdOf } from "../rig/hands.ts";
import { parse } from "../rig/mail.ts";
import { until } from "../rig/wait.ts";
import { atDesk } from "./suite.ts";

const CARLA = "carla@example.test";
const DORA = "dora@example.test";
/** So that a mail's copies go both over a kept connection and over a new one. */
const preferences = { "mail.smtpserver.smtp1.max_messages_per_connection": 2 };

atDesk("a copy for each hidden recipient", { preferences }, (desk) => {
  let sentBefore;
  beforeAll(() => {
    for (const address of [CARLA, DORA]) {
      desk.alice.importKey(desk.gpg.exportKey(desk.gpg.generate(`<${address}>`)));
      desk.alice.must(["keys", "certify", address]);
    }
    desk.alice.must(["settings", "set", "send.confirm", "when-needed"]);
  });
  beforeEach(() => void (sentBefore = desk.dovecot.mailsIn("Sent")));

  const envelopes = () => desk.wire.map(({ recipients }) => recipients);
  const inSent = () => desk.dovecot.mailsIn("Sent").filter((mail) => !sentBefore.includes(mail));
  const keyIdOf = (address) =>
    /^sub:(?:[^:]*:){3}(\w+)/m.exec(desk.gpg.run(["--with-colons", "-k", address]).out)[1];

  async function writing(bcc = [CARLA, DORA]) {
    const window = await desk.hands.compose({ to: [BEN], bcc, subject: "Plans", text: "SPLITMAILTEXT" });
    await window.protect();
    return window;
  }

  /** Gives what Thunderbird then says. */
  async function failing(window, address, trouble) {
    desk.troubles.set(address, trouble);
    await window.press("cmd_sendNow");
    const alert = await desk.hands.dismissAlert();
    desk.troubles.clear();
    expect((await window.look()).text).toContain("SPLITMAILTEXT");
    return alert;
  }

  async function resuming(window, words) {
    await window.press("cmd_sendNow");
    await desk.hands.page("question").shows(words);
    await desk.hands.page("question").click("Go on");
  }

  /** Sends, and waits until the server sits on this recipient. Gives the way to let it go on. */
  async function stalling(window, address) {
    let release;
    desk.troubles.set(address, () => new Promise((resolve) => (release = resolve)));
    await window.press("cmd_sendNow");
    await until("the server to be asked", () => release);
    desk.troubles.clear();
    return release;
  }

  test("each has its own envelope, spelt as typed, and names no other; Sent has one, with the Bcc list", async () => {
    const window = await writing(["Carla Ö <Carla@Example.test>", DORA]);
    await window.press("cmd_sendNow");
    await window.gone();

    expect(envelopes()).toEqual([[BEN], ["Carla@Example.test"], [DORA]]);
    for (const [index, reader] of [BEN, CARLA, DORA].entries()) {
      const { mail } = desk.wire[index];
      const { payload, log } = desk.gpg.decryptMail(mail);
      expect(String(payload)).toContain("SPLITMAILTEXT");
      expect(mail + payload).not.toMatch(/^bcc:|carla@|dora@/im);
      expect([BEN, CARLA, DORA].filter((each) => log.includes(`ENC_TO ${keyIdOf(each)}`))).toEqual([reader]);
    }
    expect(inSent()).toHaveLength(1);
    const [kept] = inSent();
    expect(parse(kept).fields).toContainEqual(["Bcc", `Carla Ö <Carla@Example.test>, ${DORA}`]);
    await desk.hands.select("SentMail", kept);
    await desk.hands.reading(kept, ({ text }) => text.includes("SPLITMAILTEXT"));
    expect(desk.leaksOf("SPLITMAILTEXT")).toEqual([]);
    await until(
      "no file to be left",
      () => !readdirSync(desk.temporary).some((name) => /^nsemail/.test(name)),
    );
  });

  test("after a refused recipient, the served never get it again: not unprotected, not after a restart", async () => {
    const window = await writing();
    const alert = await failing(window, CARLA, "refuse-recipient");
    expect(alert).toContain("No such mailbox");
    expect(alert).toContain(`Sent to: ${BEN}\nNot sent to: ${CARLA}, ${DORA}\n`);
    await until("the mail in Sent", () => inSent().length === 1);

    await window.protect({ encrypt: false, sign: false });
    await window.press("cmd_sendNow");
    await desk.hands.page("alert").shows(`has already gone, encrypted, to ${BEN}.`);
    await desk.hands.page("alert").click("Close");
    await window.look();
    await window.protect();
    await desk.setAddOnEnabled(false);
    await desk.setAddOnEnabled(true);
    await window.look(({ button }) => button?.startsWith("Sign and Encrypt: on"));

    await resuming(window, `It now goes only to ${CARLA}, ${DORA}.`);
    await window.gone();
    expect(envelopes()).toEqual([[BEN], [CARLA], [DORA]]);
    expect(inSent()).toHaveLength(1);
    expect(new Set([...desk.wire.map(({ mail }) => mail), ...inSent()].map(messageIdOf)).size).toBe(1);
  });

  test("after refused data, the draft remembers who has it, and a changed text is filed as a mail of its own", async () => {
    const window = await writing();
    const stale = await desk.save(window);
    const alert = await failing(window, DORA, "refuse-data");
    expect(alert).toContain(`Sent to: ${BEN}, ${CARLA}\nNot sent to: ${DORA}\n`);
    const draft = await until("a newer draft", () =>
      desk.dovecot.mailsIn("Drafts").find((each) => each !== stale),
    );
    expect(draft).not.toMatch(/receipts/i);
    await window.look();
    await window.discard();

    await desk.hands.select("Drafts", draft);
    await desk.hands.reading(draft, ({ status }) => status.startsWith("Encrypted"));
    const reopened = await desk.hands.composeBy("command", "cmd_editDraftMsg");
    await reopened.write({ text: "An afterthought" });
    await resuming(reopened, `It now goes only to ${DORA}.`);
    await reopened.gone();
    expect(envelopes()).toEqual([[BEN], [CARLA], [DORA]]);
    expect(String(desk.gpg.decryptMail(desk.wire[2].mail).payload)).toContain("An afterthought");
    expect(inSent()).toHaveLength(2);
  });

  test("a connection that drops before the answer is told as doubtful and not tried again; with nobody left, nothing is sent", async () => {
    const window = await writing();
    expect(await failing(window, CARLA, "hang-up-after-data")).toContain(
      `Sent to: ${BEN}\nPerhaps sent, as the server did not answer (ask them, and write anew if it is missing), to: ${CARLA}\nNot sent to: ${DORA}\n`,
    );
    await window.removeRecipient(DORA);
    await resuming(window, "Going on sends nothing");
    await window.gone();
    expect(envelopes()).toEqual([[BEN]]);
    await until("the mail in Sent", () => inSent().length === 1);
  });

  test("cancelling stops the rest, and the one copy that is left goes without its Bcc field", async () => {
    const window = await writing();
    await stalling(window, CARLA);
    await until("the progress dialog", () => desk.thunderbird.do("cancelProgress"));
    expect(await desk.hands.dismissAlert()).toContain(`Sent to: ${BEN}\nNot sent to: ${CARLA}, ${DORA}\n`);
    expect((await window.look()).text).toContain("SPLITMAILTEXT");

    for (const address of [BEN, CARLA]) await window.removeRecipient(address);
    await window.press("cmd_sendNow");
    await window.gone();
    expect(envelopes()).toEqual([[BEN], [DORA]]);
    expect(desk.wire[1].mail).not.toMatch(/^bcc:/im);
    await until("the mail in Sent", () => inSent().length === 1);
  });

  test("switching the add-on off midway changes no envelope", async () => {
    const window = await writing();
    const release = await stalling(window, BEN);
    onTestFinished(() => desk.setAddOnEnabled(true));
    await desk.setAddOnEnabled(false);
    release();
    await window.gone();
    expect(envelopes()).toEqual([[BEN], [CARLA], [DORA]]);
    expect(inSent()).toHaveLength(1);
  });

  test("Send Later refuses, and queues nothing", async () => {
    const window = await writing();
    await window.press("cmd_sendLater");
    expect(await desk.hands.dismissAlert()).toContain("the Outbox cannot keep apart");
    expect((await window.look()).text).toContain("SPLITMAILTEXT");
    expect(await desk.hands.showFolder("Queue")).toEqual([]);
    expect(desk.wire).toEqual([]);
  });

  test("an account that does not send by SMTP refuses", async () => {
    const window = await writing();
    const setType = (script) =>
      desk.thunderbird.evaluate(
        `const { MailServices } = ChromeUtils.importESModule("resource:///modules/MailServices.sys.mjs");
        const server = MailServices.outgoingServer.defaultServer.wrappedJSObject;
        ${script}`,
      );
    await setType(`Object.defineProperty(server, "type", { value: "ews", configurable: true })`);
    onTestFinished(async () => void (await setType("delete server.type")));
    await window.press("cmd_sendNow");
    expect(await desk.hands.dismissAlert()).toContain("only an SMTP server can keep apart");
    expect(desk.wire).toEqual([]);
  });

  test("when Thunderbird delivers in another way, the add-on says so at its start", async () => {
    await desk.setAddOnEnabled(false);
    await desk.thunderbird.evaluate(
      `const { prototype } = ChromeUtils.importESModule("resource:///modules/MessageSend.sys.mjs").MessageSend;
      const original = prototype._deliverMessage;
      prototype._deliverMessage = function (file) { return original.call(this, file); };`,
    );
    await desk.setAddOnEnabled(true);
    await (await desk.hands.open("main")).shows("no longer calls _deliverAsMail");
  });
});
