/** Part of reading.test.ts. A test file of its own would cost another start of Thunderbird. */
import { randomBytes } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ALICE, BEN, FROM_BEN } from "../rig/desk.ts";
import {
  attachment,
  binary,
  html,
  multipart,
  parse,
  plainMail,
  routine,
  splitMultipart,
  text,
} from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority } from "../rig/pki.ts";
import { lacks } from "../rig/programs.ts";
import { until } from "../rig/wait.ts";
import { richPayload } from "./suite.ts";

const SIGNED_BY_BEN = `Signed by ${BEN}`;

export function readsMailFromOutlook(desk): void {
  const shown = (mail, status) => desk.hands.reading(mail, (state) => state.status === status);
  const TO_SELF = { From: ALICE, To: ALICE };
  const SIGNED_BY_ALICE = `Signed by ${ALICE}`;
  const mixed = (parts, fields = FROM_BEN) =>
    multipart("mixed", parts, routine({ ...fields, Subject: "Terms" }));
  const blank = () => multipart("alternative", [text("\n"), html("<p>&nbsp;</p>")]);
  const rich = (body, file) => richPayload({ subject: "Terms", body, file });
  const inHtml = (armor) => `<div>${armor.replaceAll(" ", "&nbsp;").replace(/\r?\n/g, "<br>\n")}</div>`;

  /** Sealed by the command line, with the body as Exchange sends it. */
  function inline(payload, change = (files) => files, how = ["--sign", "--encrypt"]) {
    const letter = `From: ${ALICE}\r\nTo: ${ALICE}\r\n${payload}`;
    const [{ content }, ...files] = parse(desk.alice.must(["seal", "--inline", ...how, "-"], letter)).leaves;
    const body = multipart("alternative", [
      binary(content, { "Content-Type": "text/plain; charset=utf-8" }),
      binary(Buffer.from(inHtml(String(content))), { "Content-Type": "text/html; charset=utf-8" }),
    ]);
    return mixed([body, ...change(files).map(({ name, content }) => attachment(name, content))], TO_SELF);
  }
  const mixedUp = (payload) => mixed([blank(), ...splitMultipart(desk.fromBen(payload))]);
  const wrapped = (payload) =>
    mixed([
      blank(),
      attachment("smime.p7m", Buffer.from(desk.gpg.signMail({}, payload, "-u", BEN)), "multipart/signed"),
    ]);
  const paneSays = (script) =>
    desk.thunderbird.evaluate(
      `const pane = Services.wm.getMostRecentWindow("mail:3pane").document.getElementById("tabmail").currentAboutMessage;
        return ${script}`,
    );

  test.each([
    ["inline", inline, `Encrypted · ${SIGNED_BY_ALICE}`, "on"],
    ["mixed-up", mixedUp, `Encrypted · ${SIGNED_BY_BEN}`, "on"],
    ["wrapped", wrapped, `Not encrypted · ${SIGNED_BY_BEN}`, "off"],
  ])("%s mail is shown, saved from, answered and forwarded as one", async (_, form, verdict, switches) => {
    const words = `${switches === "on" ? "HIDDEN" : "OPEN"}WORDS`;
    const file = Buffer.concat([Buffer.from(words), randomBytes(200_000)]);
    const mail = await desk.receive(form(rich(words, file)));
    const pane = await desk.hands.reading(
      mail,
      ({ status, imageWidths }) => status === verdict && imageWidths[0],
    );
    expect(pane).toMatchObject({ imageWidths: [40], attachments: ["report.bin"], builtInStatus: false });
    expect(pane.html).toContain(`<b>${words}</b>`);
    expect(
      await paneSays(
        "[pane.CanDetachAttachments(), pane.Enigmail.msg.notificationBox.allNotifications.length]",
      ),
    ).toEqual([false, 0]);

    const saved = join(desk.alice.home, "saved.bin");
    await desk.thunderbird.do("saveAttachment", "report.bin", saved);
    expect(readFileSync(saved).equals(file)).toBe(true);
    rmSync(saved);

    for (const [command, attachments] of [
      ["cmd_reply", []],
      ["cmd_forwardInline", ["report.bin"]],
    ]) {
      const window = await desk.hands.composeBy("command", command);
      const state = await window.look(({ text, isBusy }) => text.includes(words) && !isBusy);
      expect(state).toMatchObject({ attachments, builtInEncrypts: false });
      expect(state.button).toMatch(`Sign and Encrypt: ${switches}`);
      expect(state.text).not.toMatch(/PGP|Sealpost/);
      expect(desk.leaksOf("HIDDENWORDS")).toEqual([]);
      await window.discard();
    }
  });

  test.skipIf(lacks("openssl"))("S/MIME inside smime.p7m is checked", async () => {
    const ben = new OpenSsl(new Authority(desk.scratch, "Unknown Root").issue("Ben", BEN));
    const file = attachment("smime.p7m", ben.sign(rich("Opaque", "x"), "-nodetach"));
    const pane = await shown(
      await desk.receive(mixed([blank(), file])),
      `Not encrypted · Untrusted signer ${BEN}`,
    );
    expect(pane).toMatchObject({ text: expect.stringContaining("Opaque"), attachments: ["report.bin"] });
  });

  test("neither a filter nor the search index gets their plaintext", async () => {
    await shown(
      await desk.receive(inline(rich("HIDDENWORDS", "HIDDENWORDS"))),
      `Encrypted · ${SIGNED_BY_ALICE}`,
    );
    expect(await desk.thunderbird.do("indexedText", true)).not.toContain("HIDDEN");
    await desk.thunderbird.do("forwardAsFilter", "outside@example.test");
    expect(
      parse((await desk.sent()).mail)
        .leaves.map(({ content }) => content)
        .join(),
    ).not.toContain("HIDDEN");
    await desk.receive(plainMail({ ...FROM_BEN, Subject: "Control" }, "CONTROLWORDS"));
    await desk.indexed("CONTROLWORDS");
    expect(desk.leaksOf("HIDDENWORDS", "hiddenwords")).toEqual([]);
  });

  test("a missing or swapped file is pointed out", async () => {
    const other = parse(inline(rich("other", "other"))).leaves.at(-1);
    for (const [change, finding] of [
      [(files) => files.slice(0, -1), "“report.bin” was sent with this mail and is missing"],
      [(files) => files.with(-1, other), "“report.bin” was damaged or swapped"],
    ]) {
      const pane = await shown(
        await desk.receive(inline(rich("Altered", "x"), change)),
        "Encrypted · Bad signature",
      );
      expect(pane.attachments).not.toContain("report.bin");
      const details = await desk.hands.open("status");
      await details.shows(finding);
      await details.close();
    }
  });

  test("clear-signed text in a file is shown and quoted without its armor", async () => {
    const mail = inline(rich("Clear", "x"), undefined, ["--sign"]);
    await desk.thunderbird.do("openFile", desk.alice.file(mail, "clear.eml"));
    const pane = await shown(mail, `Not encrypted · ${SIGNED_BY_ALICE}`);
    expect(pane.attachments).toContain("report.bin");
    const reply = await (
      await desk.hands.composeBy("command", "cmd_reply")
    ).look(({ text }) => text.includes("Clear"));
    expect(pane.text + reply.text).not.toMatch(/PGP|Sealpost/);
  });

  test("while one waits for the host, the last mail's status goes, and the user can leave and come back", async () => {
    const ordinary = plainMail({ ...FROM_BEN, Subject: "Ordinary" }, "Meanwhile");
    const awaited = inline(rich("Awaited", "x"));
    // Fetched first: the folder's IMAP connection may wait for as long as the host does.
    for (const mail of [ordinary, awaited]) await desk.hands.reading(await desk.receive(mail));
    await shown(await desk.receive(desk.fromBen(rich("Former", "x"))), `Encrypted · ${SIGNED_BY_BEN}`);

    const host = await desk.hostPid();
    onTestFinished(() => void process.kill(host, "SIGCONT"));
    process.kill(host, "SIGSTOP");
    const isHeaderHidden = () => paneSays(`pane.document.getElementById("msgHeaderView").collapsed`);
    const wait = async () => {
      await desk.hands.select("Inbox", awaited);
      await until("the last mail's header to go", isHeaderHidden);
      await until("no verdict", async () => (await desk.thunderbird.do("statusLabel")) === "Sealpost");
    };
    await wait();
    await desk.hands.select("Inbox", ordinary);
    expect((await shown(ordinary, "No protection found")).text).toContain("Meanwhile");
    await wait();
    process.kill(host, "SIGCONT");
    expect((await shown(awaited, `Encrypted · ${SIGNED_BY_ALICE}`)).attachments).toEqual(["report.bin"]);
    expect(await isHeaderHidden()).toBe(false);
  });

  test("with the host gone they say so, and ordinary mail shows as ever", async () => {
    onTestFinished(() => void desk.alice.must(["install", "--thunderbird"]));
    await desk.removeHost();
    for (const form of [inline, mixedUp]) {
      const pane = await shown(await desk.receive(form(text("Not now"))), "Not checked");
      expect(pane.text).toContain("sealpost install --thunderbird");
    }
    expect((await shown(await desk.receive(wrapped(text("Readable"))), "Not checked")).text).toContain(
      "Readable",
    );

    const armor = String(desk.gpg.run(["--armor", "--encrypt", "-r", ALICE], "Shut").out);
    const file = Buffer.concat([Buffer.from("notes"), randomBytes(400_000)]);
    for (const words of ["Lunch?", `What is this?\n${armor}`]) {
      const mail = await desk.receive(mixed([text(words), attachment("notes.pgp", file)]));
      const pane = await shown(mail, words === "Lunch?" ? "No protection found" : "Not protected as a whole");
      expect(pane).toMatchObject({
        attachments: ["notes.pgp"],
        text: expect.stringContaining(words.slice(0, 6)),
      });
      expect(await paneSays("pane.CanDetachAttachments()")).toBe(true);
      const saved = join(desk.alice.home, `${words.length}.pgp`);
      await desk.thunderbird.do("saveAttachment", "notes.pgp", saved);
      expect(readFileSync(saved).equals(file)).toBe(true);
    }
  });
}
