import { beforeAll, expect, test } from "vitest";
import { ALICE, BEN } from "../rig/desk.ts";
import { StockThunderbird } from "../rig/stock-thunderbird.ts";
import { atDesk } from "./suite.ts";

atDesk("what other programs make of our mail", {}, (desk) => {
  let stock: StockThunderbird;
  beforeAll(async () => {
    desk.alice.must(["settings", "set", "send.confirm", "when-needed"]);
    stock = await StockThunderbird.start(desk.scratch, "Ben", BEN);
    await stock.hands.thunderbird.do(
      "importOpenPgpKeys",
      desk.gpg.exportSecret(BEN),
      desk.alice.exportKey(ALICE),
    );
  });

  async function send(recipients, switches) {
    const files = [desk.alice.file("figures", "report.txt")];
    const window = await desk.hands.compose({ ...recipients, subject: "Größe", html: "<b>Grüße</b>", files });
    await window.protect(switches);
    await window.press("cmd_sendNow");
    await window.gone();
    return desk.wire.splice(0);
  }

  async function expectStockToRead(mail, verdict) {
    const pane = await stock.read(mail, ({ builtInVerdict }) => builtInVerdict === verdict);
    expect(pane.html).toContain("<b>Grüße</b>");
    expect(pane.attachments).toEqual(["report.txt"]);
    return pane;
  }

  test.each([
    [false, "OpenPGP signed-verified"],
    [true, "OpenPGP encrypted-ok signed-verified"],
  ])("Thunderbird's own OpenPGP reads and verifies it (encrypted: %s)", async (encrypt, verdict) => {
    const [{ mail }] = await send({ to: [BEN] }, { encrypt });
    expect((await expectStockToRead(mail, verdict)).subject).toContain("Größe");
  });
});
