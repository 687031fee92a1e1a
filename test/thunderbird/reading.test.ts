import { randomBytes } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { ALICE, BEN, FROM_BEN } from "../rig/desk.ts";
import {
  attachment,
  binary,
  entity,
  html,
  multipart,
  parse,
  plainMail,
  routine,
  splitMultipart,
  text,
  withAlteredCiphertext,
} from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority } from "../rig/pki.ts";
import { lacks } from "../rig/programs.ts";
import { filesHolding } from "../rig/scratch.ts";
import { until } from "../rig/wait.ts";
import { atDesk, IMAGE, richPayload } from "./suite.ts";

const SIGNED_BY_BEN = `Signed by ${BEN}`;
const ALLOW_REMOTE_IMAGES = { "mailnews.message_display.disable_remote_image": false };

atDesk("reading", { preferences: ALLOW_REMOTE_IMAGES }, (desk) => {
  const shown = (mail, status) => desk.hands.reading(mail, (state) => state.status === status);
  const signedByBen = (payload, fields = {}) =>
    desk.gpg.signMail({ ...FROM_BEN, Subject: "Signed", ...fields }, payload, "-u", BEN);

  test("the pane shows what gpg made: subject, HTML, image, attachment and status", async () => {
    const file = randomBytes(1_200_000);
    const mail = await desk.receive(
      desk.fromBen(richPayload({ subject: "=?UTF-8?Q?Gr=C3=BC=C3=9Fe?=", body: "Jürgen", file })),
    );
    const pane = await desk.hands.reading(
      mail,
      ({ status, imageWidths }) => status === `Encrypted · ${SIGNED_BY_BEN}` && imageWidths[0],
    );
    expect(pane).toMatchObject({ imageWidths: [40], attachments: ["report.bin"], builtInStatus: false });
    expect(pane.subject).toContain("Grüße");
    expect(pane.html).toContain("<b>Jürgen</b>");

    const saved = join(desk.alice.home, "saved.bin");
    await desk.thunderbird.do("saveAttachment", "report.bin", saved);
    expect(readFileSync(saved).equals(file)).toBe(true);

    const details = await desk.hands.open("status");
    expect(await details.shows("the key is known to be the sender's")).toContain(`Ben <${BEN}>`);
    await details.close();
  });

  test.each(["encrypted", "signed"])("a mail attached to one that is %s is saved as it was", async (kind) => {
    const inner = plainMail({ From: "carla@example.test", Subject: "Inner" }, "Forwarded words\n");
    const attached = entity(
      { "Content-Type": "message/rfc822", "Content-Disposition": 'attachment; filename="inner.eml"' },
      inner,
    );
    const payload = multipart("mixed", [text("See below"), attached]);
    const mail = await desk.receive(kind === "signed" ? signedByBen(payload) : desk.fromBen(payload));
    await desk.hands.reading(mail, ({ attachments }) => attachments.includes("inner.eml"));
    const saved = join(desk.alice.home, `${kind}.eml`);
    await desk.thunderbird.do("saveAttachment", "inner.eml", saved);
    expect(readFileSync(saved, "utf8").replaceAll("\r\n", "\n")).toBe(inner.replaceAll("\r\n", "\n"));
  });

  test("signed-only mail gets the status too, and a changed one is called bad", async () => {
    const good = await desk.receive(signedByBen(text("Pay 100 euros")));
    expect(await shown(good, `Not encrypted · ${SIGNED_BY_BEN}`)).toMatchObject({ builtInStatus: false });
    const changed = await desk.receive(signedByBen(text("Pay 100 euros")).replace("100 euros", "900 euros"));
    expect((await shown(changed, "Not encrypted · Bad signature")).text).toContain("Pay 900 euros");
  });

  test("the status does not stay for the next mail, whatever that claims", async () => {
    await shown(await desk.receive(desk.fromBen(text("Real"))), `Encrypted · ${SIGNED_BY_BEN}`);
    const fake = await desk.receive(
      plainMail({ ...FROM_BEN, Subject: "Fake" }, `Encrypted · ${SIGNED_BY_BEN}`),
    );
    expect((await shown(fake, "No protection found")).subject).toContain("Fake");
  });

  test("a signature by someone other than the sender is doubtful", async () => {
    await shown(
      await desk.receive(signedByBen(text("Trust me"), { From: "Chief <chief@example.test>" })),
      "Not encrypted · Doubtful signature",
    );
    const details = await desk.hands.open("status");
    await details.shows("who is not its sender (chief@example.test)");
    await details.close();
  });

  test("text beside the signed part is not shown under its status", async () => {
    const mail = signedByBen(text("Signed words")).replace("\r\n\r\n", "\r\n\r\nUNSIGNED PREAMBLE\r\n");
    const pane = await shown(await desk.receive(mail), `Not encrypted · ${SIGNED_BY_BEN}`);
    expect(pane.text).toContain("Signed words");
    expect(pane.text).not.toContain("UNSIGNED");
  });

  test("a missing key is explained", async () => {
    const mail = await desk.receive(desk.gpg.encryptMail(FROM_BEN, text("For Ben alone"), "-r", BEN));
    expect((await shown(mail, "Encrypted · no key to open it")).text).toMatch(
      /no key here that opens this mail.*Import that secret key/s,
    );
  });

  test.each([3, 30, 2000])(
    "ciphertext altered %i bytes from its end shows no plaintext at all",
    async (offset) => {
      const intact = desk.gpg.encryptMail(FROM_BEN, text("PLAINTEXT ".repeat(400)), "-r", ALICE, "-z", "0");
      const pane = await shown(
        await desk.receive(withAlteredCiphertext(intact, offset)),
        "Encrypted · not opened",
      );
      expect(pane.text).toContain("damaged or was altered");
      expect(pane.html).not.toContain("PLAINTEXT");
    },
  );

  test("ciphertext inside a stranger's mail is neither shown nor quoted", async () => {
    const fields = {
      From: "mallory@example.test",
      To: ALICE,
      "Message-ID": "<wrapped@example.test>",
      Subject: "Hi",
    };
    const mail = await desk.receive(
      multipart("mixed", [text("Please reply"), desk.fromBen(text("STOLENSECRET"))], fields),
    );
    expect((await shown(mail, "No protection found")).html).not.toContain("STOLENSECRET");
    const reply = await (await desk.hands.composeBy("command", "cmd_reply")).look();
    expect(reply.text).toContain("Please reply");
    expect(reply.html).not.toContain("STOLENSECRET");
  });

  test("a reply starts encrypted, keeps the inline image, and warns when that is switched off", async () => {
    const mail = await desk.receive(
      desk.fromBen(richPayload({ subject: "Terms", body: "the offer", file: "x" }), "[...]"),
    );
    await shown(mail, `Encrypted · ${SIGNED_BY_BEN}`);
    const window = await desk.hands.composeBy("command", "cmd_reply");
    const state = await window.look(({ html }) => html.includes("data:image/png"));
    expect(state).toMatchObject({ subject: "Re: Terms", builtInEncrypts: false });

    const panel = await window.openPanel();
    await panel.click("Encrypt");
    await panel.shows("This mail quotes an encrypted one");
    await panel.click("Keep encrypted");
    expect((await panel.state("Encrypt")).checked).toBe(true);
    await panel.close();

    const { leaves } = parse(desk.gpg.decryptMail((await desk.sendConfirmed(window)).mail).payload);
    expect(String(leaves[0].content)).toContain("the offer");
    expect(leaves.find(({ type }) => type === "image/png").content).toEqual(IMAGE);
  });

  test.each(["a folder", "a file"])(
    "a reply to selected words of a mail in %s starts encrypted too",
    async (place) => {
      const mail = desk.fromBen(richPayload({ subject: "Chosen", body: "some chosen words", file: "x" }));
      if (place === "a folder") await desk.receive(mail);
      else await desk.thunderbird.do("openFile", desk.alice.file(mail, "saved.eml"));
      await shown(mail, `Encrypted · ${SIGNED_BY_BEN}`);
      await desk.thunderbird.do("selectText");
      const state = await (await desk.hands.composeBy("command", "cmd_reply")).look();
      expect(state).toMatchObject({
        subject: "Re: Chosen",
        text: expect.stringContaining("some chosen words"),
      });
      expect(state.button).toMatch(/^Sign and Encrypt: on/);
    },
  );

  test("quoting an encrypted mail into a new message switches Encrypt on", async () => {
    await shown(await desk.receive(desk.fromBen(text("Quoted later"))), `Encrypted · ${SIGNED_BY_BEN}`);
    const window = await desk.hands.compose({ to: [BEN] });
    await window.press("cmd_quoteMessage");
    expect(
      (await window.look(({ text, button }) => text.includes("Quoted later") && button.includes("on ·")))
        .button,
    ).toMatch(/^Sign and Encrypt: on/);
  });

  test("a mail in its own window has the status and the subject", async () => {
    const mail = await desk.receive(
      desk.fromBen(richPayload({ subject: "Own window", body: "x", file: "x" })),
    );
    await shown(mail, `Encrypted · ${SIGNED_BY_BEN}`);
    await desk.thunderbird.evaluate(
      `const window = Services.wm.getMostRecentWindow("mail:3pane");
      window.MsgOpenNewWindowForMessage(window.document.getElementById("tabmail").currentAboutMessage.gMessage);`,
    );
    await desk.screen.focused(/^\.\.\. /);
    expect((await shown(mail, `Encrypted · ${SIGNED_BY_BEN}`)).subject).toContain("Own window");
  });

  test("trap 5: nothing remote loads from decrypted mail, in the pane, a reply or a forward", async () => {
    const remote = (name) =>
      `<style>@import url(http://remote.test/${name}.css);</style><p style="background: url(http://remote.test/${name}.gif)">Text</p>
      <img src="http://remote.test/${name}.png">`;
    const control = async (name) => {
      await desk.receive(html(remote(name), { ...FROM_BEN, "Message-ID": `<${name}@example.test>` }));
      await expect
        .poll(() => desk.webRequests, { timeout: 30_000 })
        .toContain(`http://remote.test/${name}.png`);
    };
    await control("before");
    await shown(await desk.receive(desk.fromBen(html(remote("secret")))), `Encrypted · ${SIGNED_BY_BEN}`);
    for (const command of ["cmd_reply", "cmd_forwardInline"]) {
      const state = await (
        await desk.hands.composeBy("command", command)
      ).look(({ text }) => text.includes("Text"));
      expect(state.html).not.toMatch(/(src="|url\()http/);
    }
    await control("after");
    expect(desk.webRequests.filter((url) => url.includes("secret"))).toEqual([]);
  });

  test("trap 8: an empty piece from the parser is never read", async () => {
    // Stands between the parser and the add-on, and slips in empty pieces, which the parser itself sends only now and then.
    // They come with no stream, so reading one throws.
    const spy = `const HANDLER = "@mozilla.org/mime/pgp-mime-js-decrypt;1";
      const registrar = Components.manager.QueryInterface(Ci.nsIComponentRegistrar);
      const realId = registrar.contractIDToCID(HANDLER);
      const real = Components.manager.getClassObjectByContractID(HANDLER, Ci.nsIFactory);
      const window = Services.wm.getMostRecentWindow("mail:3pane");
      const seen = { empty: 0, read: 0 };
      const createInstance = (iid) => {
        const handler = real.createInstance(Ci.nsIStreamListener);
        let isDisplay;
        return {
          QueryInterface: ChromeUtils.generateQI(["nsIStreamListener", "nsIRequestObserver"]),
          onStartRequest(request) {
            isDisplay = request.QueryInterface(Ci.nsIPgpMimeProxy).mailChannel?.listener;
            handler.onStartRequest(request);
          },
          onStopRequest: (request, status) => handler.onStopRequest(request, status),
          onDataAvailable(request, stream, offset, count) {
            try {
              if (isDisplay) seen.empty++;
              if (isDisplay) handler.onDataAvailable(request, null, offset, 0);
            } catch {
              seen.read++;
            }
            handler.onDataAvailable(request, stream, offset, count);
          },
        }.QueryInterface(iid);
      };
      registrar.registerFactory(Services.uuid.generateUUID(), "spy", HANDLER, { createInstance });
      window.endSpying = () => (registrar.registerFactory(realId, "", HANDLER, null), seen);`;
    await desk.thunderbird.evaluate(spy);
    await shown(await desk.receive(signedByBen(text("First\n\nLast"))), `Not encrypted · ${SIGNED_BY_BEN}`);
    const { empty, read } = await desk.thunderbird.evaluate(
      `return Services.wm.getMostRecentWindow("mail:3pane").endSpying()`,
    );
    expect(empty).toBeGreaterThan(0);
    expect(read).toBe(0);
  });

  describe("from Outlook and Exchange", () => {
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
      const [{ content }, ...files] = parse(
        desk.alice.must(["seal", "--inline", ...how, "-"], letter),
      ).leaves;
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
      const isIndexed = () =>
        filesHolding(desk.profile, "CONTROLWORDS").some((path) => path.includes("global-messages-db"));
      await until("the search index", isIndexed, 90_000);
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
      const file = randomBytes(400_000);
      for (const words of ["Lunch?", `What is this?\n${armor}`]) {
        const mail = await desk.receive(mixed([text(words), attachment("notes.pgp", file)]));
        const pane = await shown(mail, "No protection found");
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
  });

  test("mail for a key that only Thunderbird's own keyring holds still opens", async () => {
    const fingerprint = desk.gpg.generate(`Alice Old <${ALICE}>`);
    await desk.thunderbird.do("importOpenPgpKeys", desk.gpg.exportSecret(fingerprint));
    const mail = await desk.receive(
      desk.gpg.encryptMail(FROM_BEN, text("For the old key"), "-r", fingerprint),
    );
    const pane = await desk.hands.reading(
      mail,
      ({ status, builtInStatus }) => status === "Left to Thunderbird" && builtInStatus,
    );
    expect(pane.text).toContain("For the old key");
    const reply = await (
      await desk.hands.composeBy("command", "cmd_reply")
    ).look(({ text, button }) => text.includes("For the old key") && button.includes("keys found"));
    expect(reply).toMatchObject({ builtInEncrypts: true, button: "Sign and Encrypt: off · all keys found" });

    const armor = String(
      desk.gpg.run(["--armor", "--encrypt", "-r", fingerprint], "Inline for the old key").out,
    );
    await desk.hands.reading(
      await desk.receive(plainMail({ ...FROM_BEN, Subject: "Inline" }, armor)),
      ({ status, text }) => status === "Left to Thunderbird" && text.includes("Inline for the old key"),
    );
  });
});
