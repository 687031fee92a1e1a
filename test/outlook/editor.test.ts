import { expect, test } from "vitest";
import { parse, text } from "../rig/mail.ts";
import { until } from "../rig/wait.ts";
import { richPayload } from "../thunderbird/suite.ts";
import {
  ALICE,
  atOutlook,
  BEN,
  CARL,
  CLIENT_ID,
  DORA,
  fieldOf,
  letter,
  PICTURE,
  readInline,
  REPORT,
} from "./desk.ts";

const MARKERS = ["Nightjar", "Kingfisher", "Zebrafinch", "Oystercatcher"];
const SECRET_FILE = { name: "Zebrafinch.txt", mimeType: "text/plain", buffer: Buffer.from("Oystercatcher") };

atOutlook(
  "the Confidential editor",
  (setup, { sees, sent, confirm, button, pane }) => {
    const textBox = () => pane().getByRole("textbox", { name: "Text" });
    const subjectBox = () => pane().getByRole("textbox", { name: "Subject" });
    const openEditor = async () => {
      await setup.outlook.ribbon("Confidential editor");
      await textBox().waitFor();
    };
    const write = async () => {
      await setup.outlook.compose({ to: BEN });
      await openEditor();
      await subjectBox().fill("Nightjar");
      await pane().locator("input[type=file]").setInputFiles(SECRET_FILE);
      await sees("Zebrafinch.txt");
      await textBox().pressSequentially("Dear ");
      await button("Bold").click();
      await textBox().pressSequentially("Kingfisher");
      await sees("Saved, encrypted");
    };
    const reopen = async () => {
      await setup.outlook.select(setup.outlook.draft);
      await openEditor();
    };
    const names = () => setup.outlook.draft.attachments.map(({ name }) => name);
    const expectNoLeak = () =>
      expect(MARKERS.filter((each) => setup.outlook.server.everSeen(each))).toEqual([]);
    const finish = async () => {
      await confirm("Review and send");
      await confirm();
      return (await sent())[0].mail;
    };

    test("writing, saving, reopening and sending put no marker on the server", async () => {
      const { outlook, gpg } = setup;
      await write();
      await outlook.screenshot("editor");
      expect(outlook.draft.subject).toBe("[...]");
      expect(names().sort()).toEqual([
        expect.stringMatching(/^sealpost-draft-\d+\.sealed$/),
        expect.stringMatching(/^sealpost-file-/),
      ]);
      const pieces = outlook.draft.attachments.map(({ content }) =>
        parse(gpg.decryptMail(String(content)).payload),
      );
      expect(pieces.flatMap(({ leaves }) => leaves.map(({ content }) => content)).join()).toMatch(
        /Oystercatcher[^]*Kingfisher/,
      );

      const file = names().find((name) => name.includes("file"));
      await outlook.select(outlook.draft);
      expect(await outlook.pressSend()).toMatchObject({
        kind: "held",
        message: expect.stringContaining("confidential draft"),
      });
      await outlook.press("takeAction");
      expect(await subjectBox().inputValue()).toBe("Nightjar");
      expect(await textBox().innerHTML()).toContain("<b>Kingfisher</b>");
      await sees("Saved, encrypted");
      expect(names()).toContain(file);

      const { fields, leaves } = parse(gpg.decryptMail(await finish()).payload);
      expect(fields).toContainEqual(["Subject", "Nightjar"]);
      expect(leaves.map(({ content }) => String(content))).toEqual([
        expect.stringMatching(/^Dear\sKingfisher$/),
        expect.stringContaining("<b>Kingfisher</b>"),
        "Oystercatcher",
      ]);
      expectNoLeak();
    });

    test("nor does sending inline, where the subject stays inside, nor a failure on the way", async () => {
      const { outlook, gpg } = setup;
      await write();
      await confirm("Review and send");
      await pane().getByRole("radio", { name: "Inline OpenPGP" }).click();
      expect(await pane().getByRole("switch", { name: "Encrypt" }).isDisabled()).toBe(true);
      outlook.faults.fail("item.removeAttachmentAsync", 2);
      await confirm();
      await sees("the draft is as it was");
      await button("Cancel").click();
      await sees("Zebrafinch.txt");
      await confirm("Review and send");
      await pane().getByRole("radio", { name: "Inline OpenPGP" }).click();
      await confirm();
      const [{ mail }] = await sent();
      expect(fieldOf(mail, "subject")).toBe("[...]");
      const { text, files } = readInline(gpg, mail);
      expect(text).toMatch(/Kingfisher[^]*Subject: Nightjar/);
      expect(files.map(String)).toEqual([expect.stringContaining("<b>Kingfisher</b>"), "Oystercatcher"]);
      expectNoLeak();
    });

    test("a save that fails is told, and a save that was cut short loses nothing", async () => {
      const { outlook } = setup;
      await write();
      outlook.faults.fail("item.removeAttachmentAsync", "every");
      await textBox().pressSequentially(" again");
      await sees("Not saved");
      expect(names().filter((name) => name.includes("draft")).length).toBeGreaterThan(1);
      outlook.faults.clear();
      await outlook.detach(names().find((name) => name.includes("file")));
      await reopen();
      expect(await textBox().textContent()).toMatch(/Kingfisher\sagain/);
      await sees("files has been removed in Outlook");
      expect(names()).toHaveLength(1);
    });

    test("what is in Outlook's own editor is moved in once, at first and again before sending", async () => {
      const { outlook, gpg } = setup;
      await outlook.compose(letter());
      outlook.faults.fail("body.setAsync");
      await outlook.ribbon("Confidential editor");
      await button("Try again").click();
      expect(await subjectBox().inputValue()).toBe("Größe");
      expect(outlook.draft.text).not.toContain("Jürgen");
      expect(names().filter((name) => !name.endsWith(".sealed"))).toEqual([]);
      await outlook.write({ html: outlook.draft.html.replace("</body>", "<p>P.S. Friday</p></body>") });
      await confirm("Review and send");
      await sees("has been added here");
      const { leaves } = parse(gpg.decryptMail(await finish()).payload);
      expect(String(leaves[0].content).trim()).toMatch(/^Grüße, Jürgen\s+P\.S\. Friday$/);
      expect(leaves.slice(2)).toMatchObject([
        { type: "image/png", content: PICTURE },
        { name: "Befund März.pdf", content: REPORT },
      ]);
    });

    test("without a key of one's own, the editor does not open and the form is left alone", async () => {
      const { outlook } = setup;
      await outlook.reset({ account: "nobody@example.test" });
      await outlook.compose({ subject: "Kept", html: "Kept" });
      await outlook.ribbon("Confidential editor");
      await sees("you have no key for nobody@example.test");
      expect(outlook.draft).toMatchObject({ subject: "Kept", text: expect.stringContaining("Kept") });
    });

    test("a received mail under a draft's name is not decrypted into the editor", async () => {
      const { outlook, gpg } = setup;
      const content = gpg.encryptMail({ From: BEN }, text("Kingfisher"), "-r", ALICE);
      await outlook.compose({ to: CARL, files: [{ name: "sealpost-draft-1.sealed", content }] });
      await outlook.ribbon("Confidential editor");
      await sees("named like an encrypted draft");
    });

    const answer = async (mail, how) => {
      const { outlook } = setup;
      await outlook.select(await outlook.deliver(mail));
      await outlook.ribbon("Secure reply");
      await button(how).waitFor();
      await outlook.screenshot("reply");
      await button(how).click();
      await until("the new form", () => outlook.draft);
      expect(await outlook.pressSend()).toMatchObject({ kind: "held" });
      await openEditor();
    };
    const original = () => richPayload({ subject: "Nightjar", body: "Kingfisher", file: "Oystercatcher" });

    test("Secure reply quotes into the editor, and keeps the conversation and the protocol", async () => {
      const { outlook, dora, office } = setup;
      const fields = {
        From: DORA,
        To: ALICE,
        Cc: BEN,
        Subject: "[...]",
        "Message-ID": "<first@example.test>",
      };
      await answer(dora.encryptMail(fields, dora.signMail({}, original()), [office.x509.alice]), "To all");
      expect([outlook.draft.to, outlook.draft.cc]).toMatchObject([[{ address: DORA }], [{ address: BEN }]]);
      await outlook.write({ cc: [] });
      await textBox().locator("div").first().click();
      await outlook.page.keyboard.type("Thanks");
      await outlook.screenshot("editor-reply");
      const mail = await finish();
      expect(fieldOf(mail, "in-reply-to")).toBe("<first@example.test>");
      const inner = parse(dora.verifyMail(dora.decryptMail(mail)).payload);
      expect(inner.fields).toContainEqual(["Subject", "Re: Nightjar"]);
      expect(String(inner.leaves[0].content)).toMatch(/^Thanks[^]*wrote:\s+> Hello, Kingfisher/);
      expect(inner.leaves.map(({ type }) => type)).toEqual(["text/plain", "text/html", "image/png"]);
      expectNoLeak();
    });

    test("Forward takes the attachments along", async () => {
      const { outlook, gpg } = setup;
      await answer(
        gpg.encryptMail({ From: BEN, To: ALICE, Subject: "..." }, original(), "-r", ALICE),
        "Forward",
      );
      await outlook.write({ to: CARL });
      const inner = parse(gpg.decryptMail(await finish()).payload);
      expect(inner.fields).toContainEqual(["Subject", "Fwd: Nightjar"]);
      expect(inner.leaves.at(-1)).toMatchObject({
        name: "report.bin",
        content: Buffer.from("Oystercatcher"),
      });
      expectNoLeak();
    });
  },
  { settings: { "outlook.clientId": CLIENT_ID } },
);
