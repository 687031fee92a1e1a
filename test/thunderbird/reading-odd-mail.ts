/** Part of reading.test.ts. A test file of its own would cost another start of Thunderbird. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ALICE, BEN, FROM_BEN } from "../rig/desk.ts";
import { attachment, entity, html, multipart, parse, routine, text } from "../rig/mail.ts";
import { ODD_KINDS, passwordMail } from "../rig/odd-kinds.ts";
import { lacks } from "../rig/programs.ts";
import { until } from "../rig/wait.ts";

const SOUND = `Encrypted · Signed by ${BEN}`;

export function readsOddMail(desk): void {
  const shown = (mail, status) => desk.hands.reading(mail, (state) => state.status === status);

  test.each(Object.entries(ODD_KINDS))("%s is shown as one mail", async (_, { make, words, files }) => {
    const pane = await shown(await desk.receive(make(desk.gpg)), SOUND);
    expect({ words: pane.text.trim().replace(/\s+/g, " "), files: pane.attachments }).toEqual({
      words,
      files,
    });
  });

  test("a mail with a password asks for it", async () => {
    const mail = await desk.receive(passwordMail(desk.gpg, "Shared word", "Behind a password"));
    await Promise.all([
      desk.hands.reading(mail, (pane) => pane.text.includes("Behind a password")),
      desk.hands.enterPassphrase("Shared word"),
    ]);
  });

  test("a name that imitates an address, and a mail past a limit, are told", async () => {
    const mail = desk.gpg.signMail({ From: `"boss@example.test" <${BEN}>` }, text("Pay"), "-u", BEN);
    await shown(await desk.receive(mail), "Not encrypted · Doubtful signature");
    const flood = desk.fromBen(html("<br>".repeat(300_001)));
    await desk.hands.reading(await desk.receive(flood), (pane) =>
      pane.text.includes("more tags than the limit"),
    );
  });

  test("a gateway's footer among the parts of PGP/MIME is shown, and the rest opens apart", async () => {
    const mail = desk.fromBen(text("Apart")).replace(/--([\w-]+)--\r\n$/, "--$1\r\n\r\nFooter\r\n$&");
    expect((await shown(await desk.receive(mail), "Not protected as a whole")).text.trim()).toBe("Footer");
    const details = await desk.hands.open("status");
    await details.shows("Looks encrypted with OpenPGP");
    await desk.capture("partly");
    await details.click("Open apart");
    await desk.hands.page("reader").shows("Apart");
    await desk.capture("piece");
    await desk.hands.page("reader").close();
  });

  test("fragments are put together once all are in the folder", async () => {
    const lines = desk.fromBen(text("Together")).split(/(?<=\n)/);
    const [first, second] = [lines.slice(0, 12), lines.slice(12)].map((half, index) =>
      entity(
        routine({ ...FROM_BEN, "Content-Type": `message/partial; id=a; number=${index + 1}; total=2` }),
        half.join(""),
      ),
    );
    await shown(await desk.receive(second), "Not checked");
    expect((await shown(await desk.receive(first), SOUND)).text).toContain("Together");
  });

  test.skipIf(lacks("pdftotext"))(
    "the reader imports an attached key after a preview, and prints with the status",
    async () => {
      const fingerprint = desk.gpg.generate("Nia <nia@example.test>");
      const key = attachment("nia.asc", Buffer.from(desk.gpg.exportKey(fingerprint)));
      await shown(await desk.receive(desk.fromBen(multipart("mixed", [html("<b>Her key</b>"), key]))), SOUND);
      await (await desk.hands.open("status")).click("Print, attached keys and structure");
      const reader = desk.hands.page("reader");
      await reader.click("Look at the attached key");
      await reader.shows("This key is not for the sender's address");
      await desk.capture("reader");
      await reader.click("Import");
      await reader.shows("Imported.");
      expect(desk.alice.keys()).toHaveProperty(fingerprint);

      const paper = join(desk.alice.home, "paper.pdf");
      await desk.thunderbird.evaluate(
        `Services.prefs.setBoolPref("print.always_print_silent", true);
      Services.prefs.setStringPref("print_printer", "Mozilla Save to PDF");
      Services.prefs.setBoolPref("print.printer_Mozilla_Save_to_PDF.print_to_file", true);
      Services.prefs.setStringPref("print.printer_Mozilla_Save_to_PDF.print_to_filename", arguments[0]);`,
        paper,
      );
      await reader.click("Print with status");
      const printed = await until("the printout", () => String(spawnSync("pdftotext", [paper, "-"]).stdout));
      expect(printed).toMatch(new RegExp(`${SOUND}[^]*Level 4[^]*Her key`));
      await reader.close();
    },
  );

  test("the user's own key is attached with one button", async () => {
    const window = await desk.hands.compose({ to: [BEN], subject: "Key", text: "My key" });
    const panel = await window.openPanel();
    await panel.click("Attach my public key");
    await panel.shows("Attached: OpenPGP_0x");
    await panel.close();
    await window.press("cmd_sendNow");
    const key = parse((await desk.sent(window)).mail).leaves.find(
      ({ type }) => type === "application/pgp-keys",
    );
    expect(String(desk.gpg.run(["--show-keys"], key.content).out)).toMatch(new RegExp(`^pub[^]*${ALICE}`));
  });
}
