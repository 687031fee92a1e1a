/** The simulator holds an add-in to Outlook's rules. If it did not, the add-in's tests would prove little. */
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ALICE, BEN, TO_ALICE, withScratch } from "../cli/suite.ts";
import { encryptedMail, parse, plainMail, png, signedMail, text } from "../rig/mail.ts";
import { scriptOf } from "../rig/outlook/bundle.ts";
import { attachmentOf, blankDraft } from "../rig/outlook/client/items.ts";
import { openOutlook } from "../rig/outlook/outlook.ts";
import { probeManifest, writeProbe } from "../rig/outlook/probe.ts";
import { Exchange } from "../rig/outlook/server/exchange.ts";
import { mimeOf } from "../rig/outlook/server/outgoing.ts";
import { ROOT } from "../rig/sealpost.ts";
import { startSmtp } from "../rig/servers.ts";
import { eachTestAfresh } from "./suite.ts";

test.each([
  ["mixed-up-html", "multipart/mixed"],
  ["moved-by-rule", "multipart/mixed"],
  ["tnef", "application/ms-tnef"],
])("Exchange leaves PGP/MIME as %s", async (form, type) => {
  const { headers, attachments } = await new Exchange().deliver(encryptedMail(TO_ALICE, "armor"), form);
  expect(headers).toContain(`Content-Type: ${type}`);
  expect(attachments.map(({ content }) => String(content).trim())).toEqual(["Version: 1", "armor"]);
});

test("the server finds a marker under any encoding", () => {
  const marker = `${"ä".repeat(40)} marker`;
  const draft = blankDraft({ name: "Alice", address: ALICE }, "text");
  const attachments = [attachmentOf({ name: "a", content: `an odd ${marker}` })];
  for (const place of [
    { subject: marker },
    { body: { type: "text", content: marker } },
    { attachments },
    {},
  ]) {
    const server = new Exchange();
    server.see(btoa(mimeOf({ ...draft, ...place })));
    expect(server.everSeen(marker)).toBe(Object.keys(place).length > 0);
  }
});

withScratch("the simulated Outlook", ["chromium", "python3"], (scratch) => {
  let outlook, pane, smtp;
  const call = (...args) => pane.evaluate((args) => globalThis.call(...args), args);
  const breaches = () => outlook.violations.splice(0).map((each) => each.split(":")[0]);
  async function openPane() {
    await outlook.ribbon("Pane");
    pane = await outlook.paneFrame();
    await pane.waitForLoadState();
    await pane.evaluate("Office.onReady()");
  }
  async function sendWithGate(code) {
    await outlook.compose({ to: BEN, subject: code });
    return outlook.pressSend();
  }

  beforeAll(async () => {
    smtp = await startSmtp(scratch);
    const hosted = writeProbe(scratch.folder("pages"));
    outlook = await openOutlook(scratch, { manifest: probeManifest(), hosted, smtpPort: smtp.port });
  });
  eachTestAfresh(() => outlook);

  test("a draft is autosaved, held by the gate, and sent as Exchange would send it", async () => {
    const files = [
      { name: "grüße.txt", content: "in the file" },
      { name: "logo.png", content: png(80, 20, [0, 90, 200]), contentId: "logo" },
    ];
    const subject = '({ allowEvent: false, errorMessage: "No", commandId: "Pane", cancelLabel: "Look" })';
    await outlook.compose({ to: BEN, bcc: "cy@example.test", subject, html: "<p>first</p>", files });
    await outlook.write({ html: `<p>${"Grüße = ".repeat(30)}</p><img src="cid:logo">` });
    expect(["first", "in the file", "other"].map((each) => outlook.server.everSeen(each))).toEqual([
      true,
      true,
      false,
    ]);
    await outlook.ribbon("Mark");
    expect(outlook.infobars).toEqual(["Marked"]);
    expect(await outlook.pressSend()).toMatchObject({ kind: "held", message: "No", button: "Look" });
    await outlook.page.getByRole("button", { name: "Look" }).click();
    await outlook.pane.getByText("The probe's pane").waitFor();
    await outlook.screenshot("simulator");

    await outlook.page.getByLabel("Subject").fill("({ allowEvent: true })");
    await outlook.page.getByRole("button", { name: "Send", exact: true }).click();
    await expect.poll(() => smtp.wire, { timeout: 30_000 }).toHaveLength(1);
    const [{ recipients, mail }] = smtp.wire.splice(0);
    expect(recipients).toEqual([BEN, "cy@example.test"]);
    expect(mail).not.toContain("cy@");
    const { leaves } = parse(mail);
    expect(leaves.map(({ type }) => type).join()).toBe(
      "text/plain,text/html,image/png,application/octet-stream",
    );
    expect(String(leaves[1].content)).toContain("Grüße = ".repeat(30));
    expect(leaves[3].name).toBe("grüße.txt");
  });

  test("limits and requirement sets are enforced", async () => {
    await outlook.reset({ profile: "mac" });
    await outlook.compose({ text: "plain" });
    await openPane();
    expect(await call("internetHeaders.setAsync", { "x-a": "a".repeat(995) })).toBeUndefined();
    const refused = [
      ["thrown", "internetHeaders.setAsync", { "x-a": "a".repeat(996) }],
      ["thrown", "body.setAsync", "a".repeat(1_000_001)],
      ["InvalidFormatError", "body.setAsync", "<p>", { coercionType: "html" }],
      ["thrown", "notificationMessages.addAsync", "k", { type: "errorMessage", message: "a".repeat(151) }],
      ["SessionObjectMaxLengthExceeded", "sessionData.setAsync", "k", "a".repeat(50_000)],
      ["OperationNotSupported", "item.sendAsync"],
      ["OperationNotSupported", "mailbox.displayNewMessageFormAsync", {}],
    ];
    for (const [how, ...args] of refused) expect(await call(...args)).toBe(how);
    expect(breaches()).toEqual(refused.map(([, method]) => method));

    const four = await pane.evaluate('Promise.all([1, 2, 3, 4].map(() => call("body.getTypeAsync")))');
    expect(four).toEqual(["text", "text", "text", "TooManyIncompleteRequests"]);
    await sendWithGate(`({ allowEvent: false, commandId: "Pane", cancelLabel: "${"a".repeat(21)}" })`);
    await sendWithGate('call("item.closeAsync").then(() => ({ allowEvent: false }))');
    expect(breaches()).toEqual(["body.getTypeAsync", "event.completed", "item.closeAsync"]);
  });

  test("calls fail or wait as planned", async () => {
    await outlook.compose({
      subject: "s",
      to: [BEN, { name: "cy", address: "cy@example.test", isUnresolved: true }],
    });
    await openPane();
    outlook.faults.fail("subject.getAsync", 2);
    expect([await call("subject.getAsync"), await call("subject.getAsync")]).toEqual([
      "s",
      "GenericResponseError",
    ]);
    const hold = outlook.faults.hold("to.getAsync");
    const answer = call("to.getAsync");
    await hold.reached;
    hold.release();
    expect(await answer).toMatchObject([{ emailAddress: BEN }]);
  });

  test("only Block holds mail when the add-in cannot load, and both do when it takes too long", async () => {
    const origin = "https://pages.example.test/gone";
    await outlook.reset({ manifest: probeManifest({ origin }) });
    expect(await sendWithGate("")).toMatchObject({ kind: "held", why: "unavailable" });
    await outlook.reset({ manifest: probeManifest({ origin, sendMode: "SoftBlock" }), smtpPort: undefined });
    expect(await sendWithGate("")).toMatchObject({ kind: "sent" });
    await outlook.reset({ manifest: probeManifest({ sendMode: "SoftBlock" }), handlerTimeoutMs: 100 });
    expect(await sendWithGate("new Promise(() => {})")).toMatchObject({ kind: "held", why: "timeout" });
  });

  test("classic's runtime is bare", async () => {
    await outlook.reset({ profile: "classic" });
    const names =
      "window document localStorage TextEncoder atob crypto URL process fetch WebSocket OfficeRuntime";
    const present = `"${names}".split(" ").filter((name) => name in globalThis).join()`;
    const { message } = await sendWithGate(`({ allowEvent: false, errorMessage: ${present} })`);
    expect(message).toBe("fetch,WebSocket,OfficeRuntime");
  });

  test("incoming mail is rewritten, and a pinned pane follows the selection", async () => {
    const file = async () => parse(Buffer.from(await call("item.getAsFileAsync"), "base64"));
    await outlook.select(await outlook.deliver(encryptedMail({ ...TO_ALICE, "X-Probe": "1" }, "armor")));
    expect(await outlook.decryption).toBe("shown");
    await outlook.body.getByText("the plaintext").waitFor();
    await openPane();
    await outlook.press("pin");
    await pane.evaluate('call("mailbox.addHandlerAsync", Office.EventType.ItemChanged, () => {})');
    expect(await file()).toMatchObject({ type: "multipart/mixed", leaves: { length: 3 } });
    expect(outlook.server.everSeen("the plaintext")).toBe(false);
    await outlook.press("reply");
    expect(outlook.server.everSeen("the plaintext")).toBe(true);

    await outlook.select(
      await outlook.deliver(signedMail({ ...TO_ALICE, "X-Probe": "1" }, text("a"), "armor")),
    );
    expect(await outlook.decryption).toBe("not-fired");
    await pane.waitForFunction('Office.context.mailbox.item.attachments[0].name === "smime.p7m"');
    await outlook.select(null);
    await pane.waitForFunction("Office.context.mailbox.item === null");
  });

  test("Microsoft's own library works against the same mailbox", async () => {
    await outlook.reset({ library: "real" });
    const listen = (owner, type) =>
      pane.evaluate(
        `call("${owner}.addHandlerAsync", Office.EventType.${type}, (args) => (globalThis.heard = args))`,
      );
    await outlook.compose({ to: `Ben <${BEN}>`, html: "<p>old</p>" });
    await openPane();
    expect(await call("to.getAsync")).toEqual([{ displayName: "Ben", emailAddress: BEN }]);
    await listen("item", "RecipientsChanged");
    await call("cc.setAsync", [BEN]);
    await pane.waitForFunction("globalThis.heard?.changedRecipientFields.cc");
    await listen("item", "AttachmentsChanged");
    const id = await call("item.addFileAttachmentFromBase64Async", "YQ==", "a.txt");
    await pane.waitForFunction('heard.attachmentStatus === "added"');
    expect(await call("item.getAttachmentsAsync")).toMatchObject([{ id, attachmentType: "file" }]);
    await call("body.setAsync", "<b>new</b>", { coercionType: "html" });
    expect(await call("body.getAsync", "text")).toBe("new");
    expect(await call("sessionData.getAsync", "k")).toBe("KeyNotFound");
    expect(await call("internetHeaders.setAsync", { "x-a": "a".repeat(996) })).toBe("thrown");

    await outlook.select(await outlook.deliver(plainMail({ ...TO_ALICE, Subject: "one" }, "")));
    await openPane();
    await outlook.press("pin");
    await listen("mailbox", "ItemChanged");
    expect(await call("item.getAllInternetHeadersAsync")).toContain("Subject: one");
    await outlook.select(await outlook.deliver(plainMail({ ...TO_ALICE, Subject: "two" }, "")));
    await pane.waitForFunction('Office.context.mailbox.item.subject === "two"');
    await outlook.select(null);
    await pane.waitForFunction("Office.context.mailbox.item === null");
  });

  test("MSAL gets a token, which Graph takes", async () => {
    await outlook.reset({ signIn: "popup" });
    await outlook.compose();
    await openPane();
    await pane.addScriptTag({
      content: await scriptOf(join(ROOT, "node_modules/@azure/msal-browser/dist/index.mjs")),
    });
    const [silently, token] = await pane.evaluate(async () => {
      const app = await globalThis.simulator.createNestablePublicClientApplication({
        auth: { clientId: "app" },
      });
      const request = { scopes: ["Mail.Send"] };
      const refusal = await app.acquireTokenSilent(request).catch((error) => error.name);
      return [refusal, (await app.acquireTokenPopup(request)).accessToken];
    });
    expect(silently).toBe("InteractionRequiredAuthError");

    const request = {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "text/plain" },
      body: btoa(plainMail({ From: "alice@example.test", Bcc: BEN }, "by Graph")),
    };
    const post = () =>
      pane.evaluate(
        (init) =>
          fetch("https://graph.microsoft.com/v1.0/me/sendMail", init).then(
            ({ status, headers }) => headers.get("Retry-After") ?? status,
            () => "dropped",
          ),
        request,
      );
    outlook.graph.answerNext({ status: 429, retryAfter: 7 }, "accept-then-drop");
    expect([await post(), await post(), await post()]).toEqual(["7", "dropped", 202]);
    outlook.graph.maxRequestBytes = 10;
    expect(await post()).toBe(413);
    outlook.identity.revoke(token);
    expect(await post()).toBe(401);
    const delivery = { recipients: [BEN], mail: expect.not.stringContaining("Bcc") };
    expect(smtp.wire.splice(0)).toEqual([delivery, delivery]);
  });
});
