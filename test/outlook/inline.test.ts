/** Sending with no app registration. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "../rig/mail.ts";
import { until } from "../rig/wait.ts";
import { atOutlook, BEN, CARL, DORA, fieldOf, letter, PICTURE, readInline, REPORT } from "./desk.ts";

atOutlook("inline OpenPGP from Outlook", (setup, { sees, sent, confirm, review, saved, button, pane }) => {
  // A picture that was attached again has another content id.
  const contents = ({ text, html, attachments, headers, properties }) => ({
    text: text.replace(/\[cid:.*?\]/g, ""),
    files: attachments
      .map(({ name, content, contentId }) => [name, content, html.includes(`cid:${contentId}"`)])
      .sort(),
    marks: [headers, properties],
  });

  test("gpg opens the text, the HTML and each file, and the dialog has said what this way cannot do", async () => {
    const { outlook, gpg } = setup;
    await review(letter());
    await sees("cannot hide the subject, use S/MIME, or send separate copies for Bcc");
    await sees("Outlook saves what you type");
    await sees(`To: ${BEN}`);
    await outlook.screenshot("confirm-inline");
    await confirm();
    const [{ mail, recipients }] = await sent();
    expect(recipients).toEqual([BEN]);
    expect(parse(mail).leaves.flatMap(({ name }) => name ?? [])).toEqual([
      "part1.pgp",
      "part2.pgp",
      "part3.pgp",
    ]);
    for (const { content } of parse(mail).leaves) expect(String(content)).not.toMatch(/Jürgen|Befund/);
    const { text, files } = readInline(gpg, mail);
    expect(text).toContain("Grüße, Jürgen");
    expect(String(files[0])).toMatch(/<b>Jürgen<\/b>[^]*<img src="cid:picture1@/);
    expect(files.slice(1)).toEqual([PICTURE, REPORT]);

    await outlook.select(await outlook.deliver(mail));
    expect(await outlook.decryption).toBe("shown");
    expect(outlook.reading.html).toContain("<b>Jürgen</b>");
    expect(outlook.reading.attachments.map(({ name }) => name)).toEqual(["logo.png", "Befund März.pdf"]);

    await review(letter());
    await sees("cannot hide the subject");
    await button("Send").waitFor();
    expect(await pane().getByText("Outlook saves what you type").count()).toBe(0);
  });

  test("plain text that is only signed verifies with gpg", async () => {
    const { outlook, gpg } = setup;
    await outlook.compose({ to: DORA, subject: "Minutes", text: "- one\n\n  two  spaces, Grüße" });
    await outlook.ribbon("Sign");
    await outlook.ribbon("Secure send");
    await sees("signs plain text only");
    await confirm();
    const [{ mail }] = await sent();
    expect(readInline(gpg, mail).text.replaceAll("\r", "")).toContain("- one\n\n  two  spaces, Grüße");
    expect(fieldOf(mail, "x-sealpost-sealed")).toBeUndefined();
  });

  test("Encrypt, pressed while the dialog shows a mail as only signed, stops that mail", async () => {
    const { outlook, gpg, wire } = setup;
    await outlook.compose(letter());
    await outlook.ribbon("Sign");
    await outlook.ribbon("Secure send");
    await sees("signs plain text only");
    await outlook.ribbon("Encrypt");
    await confirm();
    await sees("has been switched on since");
    expect(wire).toEqual([]);
    await sees("Send signed and encrypted?");
    await confirm();
    expect(readInline(gpg, (await sent())[0].mail).files).toHaveLength(3);
  });

  test("a picture that was deleted is not sent", async () => {
    await setup.outlook.compose(letter());
    await setup.outlook.write({ html: "<p>Without the picture</p>" });
    await setup.outlook.ribbon("Secure send");
    await confirm();
    expect(readInline(setup.gpg, (await sent())[0].mail).files.slice(1)).toEqual([REPORT]);
  });

  test("the dialog follows the recipients: S/MIME alone blocks, and Bcc takes a decision", async () => {
    const { outlook, wire } = setup;
    await review(letter({ to: DORA }));
    await sees("Solve the problems");
    expect(await button("Send").getAttribute("aria-disabled")).toBe("true");
    await outlook.screenshot("confirm-blocked");
    await outlook.write({ to: BEN, bcc: CARL });
    await sees(CARL);
    await button("Send anyway").waitFor();
    await button("Cancel").click();
    await until("the pane to close", () => !outlook.hasPane);
    expect(await outlook.pressSend()).toMatchObject({ kind: "held" });
    expect(wire).toEqual([]);
  });

  test("each trap holds the mail, with its cause", async () => {
    const { outlook, wire } = setup;
    const traps = [
      [
        { files: [{ name: "Plan.docx", content: "", url: "https://example.test/plan" }] },
        "“Plan.docx” is a link",
      ],
      [
        { files: [{ name: "scan.pdf", content: "x", readsEmpty: true }] },
        "nothing for the attachment “scan.pdf”",
      ],
      [
        {
          html: '<img src="cid:s">',
          files: [{ name: "s.png", content: PICTURE, contentId: "s", isUnlisted: true }],
        },
        "a picture in the text",
      ],
    ];
    for (const [trap, cause] of traps) {
      await review(letter({ html: "Text", ...trap }));
      const before = outlook.draft.text;
      await confirm();
      await sees(cause);
      expect(outlook.draft.text).toBe(before);
    }
    await outlook.screenshot("confirm-failed");
    await review(letter({ cc: [{ name: "Ward 3", address: "" }] }));
    await sees("no address for Ward 3");
    await review(letter({ html: '<a href="https://clinic.sharepoint.com/x">Plan</a>', files: [] }));
    await sees("The link is encrypted; the file is not");
    expect(wire).toEqual([]);
  });

  test("a name that Outlook resolves only on Send stops the sealed mail", async () => {
    await review(letter({ cc: [{ name: "Carl", address: CARL, isUnresolved: true }] }));
    await confirm();
    await until("the gate", () => setup.outlook.alert);
    expect(setup.wire).toEqual([]);
  });

  test.each(["web", "classic"])(
    "a failure at any step puts the draft back, and the next try sends it whole (%s)",
    async (profile) => {
      const { outlook, gpg, wire } = setup;
      await outlook.reset({ profile });
      await review(letter());
      await button("Send").waitFor();
      const before = contents(outlook.draft);
      const steps = [
        ["item.addFileAttachmentFromBase64Async", 2],
        ["body.setAsync", 1],
        ["item.removeAttachmentAsync", 1],
        ["internetHeaders.setAsync", 1],
        ["sessionData.setAsync", 1],
      ];
      for (const [method, nth] of steps) {
        outlook.faults.fail(method, nth);
        await confirm();
        await sees(new RegExp(`the draft is as it was.*${method.replace("item.", "")}`));
        expect(contents(outlook.draft)).toEqual(before);
        expect(wire).toEqual([]);
      }
      await confirm();
      expect(readInline(gpg, (await sent())[0].mail).files.slice(1)).toEqual([PICTURE, REPORT]);
    },
  );

  test("a call that never answers times out", async () => {
    const { outlook } = setup;
    await review(letter());
    await button("Send").waitFor();
    const before = contents(outlook.draft);
    // Ninety seconds are too long to wait for.
    await (
      await outlook.paneFrame()
    ).evaluate(() => {
      const usual = setTimeout;
      globalThis.overdue = [];
      globalThis.setTimeout = (work, ms) => (ms >= 60_000 && globalThis.overdue.push(work), usual(work, ms));
    });
    const { reached } = outlook.faults.hold("item.addFileAttachmentFromBase64Async", 2);
    await confirm();
    await reached;
    await (await outlook.paneFrame()).evaluate(() => globalThis.overdue.at(-1)());
    await sees(/the draft is as it was.*own S\/MIME/);
    expect(contents(outlook.draft)).toEqual(before);
  });

  test("if the draft cannot be put back either, the mail can be saved", async () => {
    const { outlook } = setup;
    await review(letter());
    outlook.faults.fail("item.removeAttachmentAsync", "every");
    await confirm();
    await sees("could not be put back");
    const copy = parse(readFileSync((await saved("Save an unencrypted copy")).path));
    expect(copy.leaves.at(-1).content).toEqual(REPORT);
    expect(await outlook.pressSend()).toMatchObject({ kind: "held" });
  });

  test("what is typed while the mail is being sealed is not lost", async () => {
    const { outlook } = setup;
    await review(letter({ html: "First", files: [] }));
    await button("Send").waitFor();
    const { reached, release } = outlook.faults.hold("subject.getAsync", 2);
    await confirm();
    await reached;
    await outlook.write({ subject: "Second thoughts" });
    release();
    await sees("changed while it was being protected");
    expect(outlook.draft).toMatchObject({
      subject: "Second thoughts",
      text: expect.stringContaining("First"),
    });
  });

  test("if Outlook refuses to send, the form stays sealed and its own Send works", async () => {
    const { outlook, gpg } = setup;
    await review(letter());
    outlook.faults.fail("item.sendAsync");
    await confirm();
    await sees("Outlook has not sent it");
    expect(readInline(gpg, (await outlook.pressSend()).mail).text).toContain("Jürgen");
  });

  test("Microsoft's own library seals a form", async () => {
    const { outlook, gpg } = setup;
    await outlook.reset({ library: "real" });
    await review(letter());
    await confirm();
    await sees("Press Outlook's Send button now");
    expect(readInline(gpg, (await outlook.pressSend()).mail).files.slice(1)).toEqual([PICTURE, REPORT]);
  });
});
