import { randomBytes } from "node:crypto";
import { readdirSync, rmSync, watch } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ALICE, BEN, FROM_BEN } from "../rig/desk.ts";
import { html, parse, plainMail } from "../rig/mail.ts";
import { until } from "../rig/wait.ts";
import { atDesk, IMAGE, richPayload } from "./suite.ts";

atDesk("drafts, and plaintext at rest", {}, (desk) => {
  async function reopen(draft, folder = "Drafts", command = "cmd_editDraftMsg") {
    await desk.hands.select(folder, draft);
    await desk.hands.reading(draft, ({ status }) => status.startsWith("Encrypted"));
    return desk.hands.composeBy("command", command);
  }
  const innerOf = ({ mail }) => parse(desk.gpg.decryptMail(mail).payload);

  test("a draft is encrypted to its author alone, unsigned, even with both switches off", async () => {
    const window = await desk.hands.compose({ to: [BEN], subject: "Idea", text: "Half a thought" });
    const draft = await desk.save(window);
    await window.discard();

    const { log } = desk.gpg.attempt(["--decrypt"], draft);
    expect(log.match(/ENC_TO/g)).toHaveLength(1);
    expect(log).toContain("NO_SECKEY");
    expect(desk.alice.json(["open", "-"], draft)).toMatchObject({
      subject: "Idea",
      signature: { status: "none" },
    });
    const state = await (await reopen(draft)).look();
    expect(state).toMatchObject({ subject: "Idea", isChanged: false });
    expect(state.button).toMatch(/^Sign and Encrypt: off/);
  });

  test("a draft reopens with its text, image, attachments and choice, and leaves Drafts when sent", async () => {
    const content = randomBytes(50_000);
    const window = await desk.hands.compose({
      to: [BEN],
      subject: "Vertrag für Jürgen",
      html: `<b>Grüße</b><img src="data:image/png;base64,${IMAGE.toString("base64")}">`,
      files: [desk.alice.file(content, "Größe.pdf"), desk.alice.file(content, "twin.pdf")],
    });
    await window.protect({ sign: false });
    const draft = await desk.save(window);
    await window.discard();

    const reopened = await reopen(draft);
    const state = await reopened.look();
    expect(state).toMatchObject({ subject: "Vertrag für Jürgen", attachments: ["Größe.pdf", "twin.pdf"] });
    expect(state.button).toMatch(/^Encrypt only/);
    const { leaves } = innerOf(await desk.sendConfirmed(reopened));
    expect(leaves.filter(({ type }) => type === "application/pdf").map((leaf) => leaf.content)).toEqual([
      content,
      content,
    ]);
    expect(leaves.find(({ type }) => type === "image/png").content).toEqual(IMAGE);
    expect(String(leaves.find(({ type }) => type === "text/html").content)).toContain("<b>Grüße</b>");
    await until("the draft to go", () => !desk.dovecot.mailsIn("Drafts").includes(draft));
  });

  test("a plain-text draft comes back as it was typed", async () => {
    const typed = `${"A long line with <angles> & ümlauts. ".repeat(6)}End\n\n  indented\n> quoted\nLast`;
    const window = await desk.hands.compose({ to: [BEN], subject: "Plain", text: typed }, { isPlain: true });
    await window.protect({ encrypt: false });
    const draft = await desk.save(window);
    await window.discard();
    const state = await (await reopen(draft)).look();
    expect(state.text.trimEnd()).toBe(typed);
    expect(state.button).toMatch(/^Sign only/);
  });

  test("a template is encrypted, and starts a message with its choice", async () => {
    const window = await desk.hands.compose({
      subject: "Form letter",
      text: "Dear patient",
      files: [desk.alice.file("form", "form.txt")],
    });
    await window.protect();
    const template = await desk.save(window, "cmd_saveAsTemplate");
    await window.discard();
    expect(template).not.toContain("Dear patient");
    const state = await (await reopen(template, "Templates", "cmd_newMsgFromTemplate")).look();
    expect(state).toMatchObject({
      subject: "Form letter",
      attachments: ["form.txt"],
      button: "Sign and Encrypt: on",
    });
    expect(state.text).toContain("Dear patient");
  });

  test("a stranger's mail cannot pass for a draft", async () => {
    const payload = html('<p>Edit me</p><img src="http://remote.test/a.png">', {
      "Autocrypt-Draft-State": "encrypt=no",
    });
    const mail = await desk.receive(desk.fromBen(payload));
    await desk.hands.reading(mail, ({ text }) => text.includes("Edit me"));
    const state = await (await desk.hands.composeBy("command", "cmd_editAsNew")).look();
    expect(state.button).toMatch(/^Sign and Encrypt: on/);
    expect(state.text).toContain("Edit me");
    expect(state.html).not.toContain("remote.test");
  });

  test("with the host gone, a draft is not opened for editing, and stays whole", async () => {
    const window = await desk.hands.compose({ to: [BEN], subject: "Kept", text: "Must survive" });
    const draft = await desk.save(window);
    await window.discard();
    onTestFinished(() => void desk.alice.must(["install", "--thunderbird"]));
    await desk.removeHost();
    await desk.hands.select("Drafts", draft);
    await desk.hands.reading(draft, ({ status }) => status === "Not checked");
    await desk.thunderbird.do("command", "cmd_editDraftMsg");
    await desk.hands.page("alert").shows("It is unchanged.");
    await until("no compose window", async () => (await desk.thunderbird.do("composeWindows")).length === 0);
    expect(desk.dovecot.mailsIn("Drafts")).toContain(draft);
  });

  test("with the setting off, only drafts with a switch on are encrypted", async () => {
    onTestFinished(() => void desk.alice.must(["settings", "set", "drafts.encrypt", "true"]));
    desk.alice.must(["settings", "set", "drafts.encrypt", "false"]);
    const window = await desk.hands.compose({ subject: "Open", text: "Nothing to hide" });
    expect(await desk.save(window)).toContain("Nothing to hide");
    await window.protect();
    expect(await desk.save(window)).not.toContain("Nothing to hide");
  });

  test("trap 3: forwarding and reopening write no decrypted attachment to the temporary folder", async () => {
    const mail = await desk.receive(
      desk.fromBen(richPayload({ subject: "Scan", body: "FORWARDEDBODYTEXT", file: "FORWARDEDFILECONTENT" })),
    );
    await desk.hands.reading(mail, ({ attachments }) => attachments.length === 1);
    const created = new Set();
    const watcher = watch(desk.temporary, (_, name) => created.add(name));

    const forward = await desk.hands.composeBy("command", "cmd_forwardInline");
    expect(await forward.look()).toMatchObject({
      subject: "Fwd: Scan",
      attachments: ["report.bin"],
      button: "Sign and Encrypt: on",
    });
    await forward.write({ to: [BEN] });
    const draft = await desk.save(forward);
    await forward.discard();
    const reopened = await reopen(draft);
    watcher.close();

    expect(desk.leaksOf("FORWARDEDBODYTEXT", "FORWARDEDFILECONTENT")).toEqual([]);
    // Thunderbird names such a file after the part's extension, and would have deleted the image's by now.
    expect([...created].filter((name) => /\.(bin|png)$/.test(name))).toEqual([]);
    expect(String(innerOf(await desk.sendConfirmed(reopened)).leaves.at(-1).content)).toBe(
      "FORWARDEDFILECONTENT",
    );
  });

  test("trap 4: a restored attachment is held in memory, not as a file", async () => {
    const mail = await desk.receive(
      desk.fromBen(richPayload({ subject: "Memory", body: "x", file: "HELDINMEMORYONLY" })),
    );
    await desk.hands.reading(mail, ({ attachments }) => attachments.length === 1);
    const before = readdirSync(desk.temporary, { recursive: true });
    await desk.hands.composeBy("command", "cmd_forwardInline");
    const url = await desk.thunderbird.evaluate(
      `return Services.wm.getMostRecentWindow("msgcompose").gAttachmentBucket.itemChildren[0].attachment.url`,
    );
    expect(url).toMatch(/^data:/);
    expect(readdirSync(desk.temporary, { recursive: true }).filter((name) => !before.includes(name))).toEqual(
      [],
    );
  });

  test("a filter that forwards encrypted mail gets no plaintext", async () => {
    const mail = await desk.receive(
      desk.fromBen(
        richPayload({ subject: "Filtered", body: "FILTEREDBODYTEXT", file: "FILTEREDFILECONTENT" }),
      ),
    );
    await desk.hands.reading(mail, ({ attachments }) => attachments.length === 1);
    await desk.thunderbird.do("forwardAsFilter", "outside@example.test");
    const { leaves } = parse((await desk.sent()).mail);
    expect(leaves.map(({ content }) => content).join()).not.toContain("FILTERED");
  });

  test("trap 6: after a whole day's work, no marker is on the server, in the profile, the index or the temporary folder", async () => {
    const markers = [
      "OWNSUBJECTMARKER",
      "OWNBODYMARKERTEXT",
      "OWNFILEMARKERTEXT",
      "BENSUBJECTMARKER",
      "BENBODYMARKERTEXT",
      "BENFILEMARKERTEXT",
    ];
    const file = desk.alice.file("OWNFILEMARKERTEXT");
    const window = await desk.hands.compose({
      to: [BEN],
      subject: "OWNSUBJECTMARKER",
      text: "OWNBODYMARKERTEXT",
      files: [file],
    });
    await window.protect();
    const draft = await desk.save(window, "autosave");
    await window.discard();
    rmSync(file);
    const sent = await desk.sendConfirmed(await reopen(draft));
    await desk.hands.select("SentMail", sent.mail);
    await desk.hands.reading(sent.mail, ({ subject }) => subject.includes("OWNSUBJECTMARKER"));

    const mail = await desk.receive(
      desk.fromBen(
        richPayload({ subject: "BENSUBJECTMARKER", body: "BENBODYMARKERTEXT", file: "BENFILEMARKERTEXT" }),
      ),
    );
    await desk.hands.reading(mail, ({ subject }) => subject.includes("BENSUBJECTMARKER"));
    const answers = [];
    for (const [command, to] of [
      ["cmd_reply", []],
      ["cmd_forwardInline", [BEN]],
      ["cmd_forwardAttachment", [ALICE]],
    ]) {
      const answer = await desk.hands.composeBy("command", command);
      await answer.write({ to });
      await desk.save(answer, "autosave");
      expect(desk.leaksOf(...markers)).toEqual([]);
      answers.push(await desk.sendConfirmed(answer));
    }
    expect(String(innerOf(answers[0]).leaves[0].content)).toContain("BENBODYMARKERTEXT");

    // The indexer has been past the encrypted mail once a later one is in the index.
    await desk.receive(plainMail({ ...FROM_BEN, Subject: "Control" }, "CONTROLMARKERTEXT"));
    await desk.indexed("CONTROLMARKERTEXT");
    expect(desk.leaksOf(...markers)).toEqual([]);
    await desk.thunderbird.quit();
    expect(desk.leaksOf(...markers, ...markers.map((marker) => marker.toLowerCase()))).toEqual([]);
    await desk.launch();
  });

  test("after a restart, the add-on still reads and encrypts", async () => {
    await desk.thunderbird.quit();
    await desk.launch();
    const mail = await desk.receive(
      desk.fromBen(richPayload({ subject: "Morning", body: "again", file: "x" })),
    );
    // Just after a start, Thunderbird may reload the folder and drop the selection.
    const isShown = async () => (await desk.thunderbird.do("reading")).subject.includes("Morning");
    const selectAndSee = () =>
      desk.hands.select("Inbox", mail).then(() => until("the mail", isShown, 10_000));
    await until("the mail to stay selected", selectAndSee, 60_000);
    const reply = await desk.hands.composeBy("command", "cmd_reply");
    expect(String(innerOf(await desk.sendConfirmed(reply)).leaves[0].content)).toContain("again");
  });
});
