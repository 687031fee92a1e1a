import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { text as wholeText } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import {
  attachment,
  html,
  multipart,
  parse,
  plainMail,
  routine,
  signedMail,
  text,
  withAlteredCiphertext,
} from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority } from "../rig/pki.ts";
import { filesHolding } from "../rig/scratch.ts";
import { BINARY, User } from "../rig/sealpost.ts";
import { until } from "../rig/wait.ts";
import { ALICE, batched, BEN, refusal, TO_ALICE, withPeers } from "./suite.ts";

const JUDGE = `
import json, mailbox, os, sys
def told(mail, folder):
    return {"subject": mail["subject"], "flags": mail.get_flags(), "folder": folder, "type": mail.get_content_type(),
            "text": None if mail.is_multipart() else mail.get_payload(),
            "date": mail.get_date() if folder is not None else mail.get_from()}
path = sys.argv[1]
if os.path.isdir(path):
    box = mailbox.Maildir(path, create=False)
    mails = [told(m, "") for m in box] + [told(m, f) for f in box.list_folders() for m in box.get_folder(f)]
    mails.sort(key=lambda mail: mail["subject"])
else:
    mails = [told(m, None) for m in mailbox.mbox(path, create=False)]
print(json.dumps(mails))
`;

/** What Python's `mailbox` finds in an mbox or a Maildir. */
const judged = (path) =>
  JSON.parse(execFileSync("python3", ["-I", "-S", "-c", JUDGE, path], { maxBuffer: 1 << 30 }));

const SENDER_AND_TIME = `${BEN} Tue Mar  3 10:00:00 2020`;
const entry = (mail) => `From ${SENDER_AND_TIME}\n${mail.replaceAll("\r\n", "\n").trimEnd()}\n\n`;
const lines = (out) =>
  out
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const underSubject = (Subject, body, fields = {}) =>
  text(body, { "Content-Type": 'text/plain; charset=utf-8; protected-headers="v1"', Subject, ...fields });
const HIDDEN = { ...TO_ALICE, Subject: "..." };
const ARRIVAL = 1_583_229_600;

withPeers(
  "stored mail",
  ({ scratch, alice, gpg }) => {
    const sealed = (payload, fields = {}, ...options) =>
      gpg.encryptMail({ ...HIDDEN, ...fields }, payload, "-r", ALICE, ...options);
    const armored = (words) => String(gpg.run(["--armor", "--encrypt", "-r", ALICE], words).out);
    const put = (path, content) => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
      utimesSync(path, ARRIVAL, ARRIVAL);
      return path;
    };
    const alone = (name, content) => put(join(scratch.privateFolder("mail"), name), content);
    let ben;
    let toAlice;
    beforeAll(() => {
      const root = new Authority(scratch, "Example Root");
      const identity = root.issue("Alice", ALICE);
      alice.passphrases = ["secret"];
      alice.importAll([root.certificate, identity.pkcs12(), root.crl()], "--trust-root");
      ben = new OpenSsl(root.issue("Ben", BEN));
      toAlice = (payload) => ben.encryptMail(TO_ALICE, payload, [identity]);
    });

    describe("the decrypted copy", () => {
      const copy = batched((mails) => {
        const files = mails.map((mail) => alice.file(mail));
        const reports = lines(alice.run(["decrypt", "--yes", "--json", ...files]).out);
        return files.map((file, index) => ({
          ...reports[index],
          original: mails[index],
          stored: readFileSync(file, "utf8"),
        }));
      });
      const staysFor =
        (code) =>
        ({ original, stored, stillEncrypted }) => {
          expect(stillEncrypted).toMatchObject([{ reason: { code } }]);
          expect(stored).toBe(original);
        };
      const SPY = html('<p>Diagnosis</p><img src="http://spy.example.test/x">');

      copy(
        "keeps the outer fields, regains its subject, and takes no mailbox flags from inside",
        () =>
          sealed(
            underSubject("Biopsy", "Benign", { Status: "RO", "Message-ID": "<inner@x>" }),
            { References: "<a@b>" },
            "--sign",
            "-u",
            BEN,
          ),
        ({ original, stored, signaturesLost }) => {
          const { fields, leaves } = parse(stored);
          const { Date, "Message-ID": id } = Object.fromEntries(parse(original).fields);
          expect(Object.fromEntries(fields)).toMatchObject({
            Date,
            "Message-ID": id,
            References: "<a@b>",
            Subject: "Biopsy",
          });
          expect(stored).not.toMatch(/Status|inner@x/);
          expect([String(leaves[0].content), signaturesLost]).toEqual(["Benign", 1]);
        },
      );
      copy(
        "is the mail inside, where header protection has wrapped it whole",
        () =>
          sealed(
            `Content-Type: message/rfc822; forwarded=no\r\n\r\n${plainMail({ ...TO_ALICE, Subject: "Real" }, "Hi")}`,
          ),
        ({ stored }) => {
          expect(parse(stored).fields).toContainEqual(["Subject", "Real"]);
          expect(stored).not.toContain("message/rfc822");
        },
      );
      copy(
        "is not made of a fragment, which does not count as unencrypted either",
        () =>
          `From: ${BEN}\r\nContent-Type: message/partial; id=a; number=1; total=2\r\n\r\n${sealed(text("Hi")).slice(0, -200)}`,
        staysFor("decrypt.left.fragment"),
      );
      copy(
        "keeps an OpenPGP signature that is a layer of its own",
        () => sealed(gpg.signMail({}, underSubject("Signed", "Mine\n"), "-u", BEN)),
        ({ stored, signaturesLost }) => {
          expect(gpg.verifyMail(stored).log).toContain("GOODSIG");
          expect([parse(stored).fields, signaturesLost]).toEqual([
            expect.arrayContaining([["Subject", "Signed"]]),
            0,
          ]);
        },
      );
      for (const sign of ["signMail", "signMailOpaquely"])
        copy(
          `keeps S/MIME's signature, and the HTML under it (${sign})`,
          () => toAlice(ben[sign]({}, SPY)),
          ({ stored }) => expect(ben.verifyMail(stored).payload).toBe(SPY),
        );
      copy(
        "is plain text where unsigned CBC has HTML, with the whole in an inert file",
        () => toAlice(multipart("mixed", [SPY, attachment("page.html", Buffer.from("<img>"))])),
        ({ stored, textOnly }) => {
          const { leaves } = parse(stored);
          expect(leaves.map(({ type, name }) => `${type} ${name}`)).toEqual([
            "text/plain null",
            "application/octet-stream page.html.bin",
            "application/octet-stream original.mime",
          ]);
          expect([String(leaves[0].content), textOnly]).toEqual([expect.stringContaining("Diagnosis"), 1]);
          expect(String(leaves[2].content)).toContain(SPY);
        },
      );
      copy("is left as it was where unsigned CBC has text alone", () => toAlice(text("Hi")), {
        decrypted: 1,
        textOnly: 0,
      });
      copy(
        "has a binary part encoded",
        () => sealed("Content-Type: application/pdf\r\nContent-Transfer-Encoding: binary\r\n\r\n\0a\nb\r\n"),
        ({ stored }) =>
          expect(String(parse(stored.replaceAll("\r\n", "\n")).leaves[0].content)).toBe("\0a\nb\r\n"),
      );
      copy(
        "is made of inline PGP too",
        () => plainMail(TO_ALICE, armored("Result: negative")),
        ({ stored }) => expect(String(parse(stored).leaves[0].content)).toContain("Result: negative"),
      );
      copy(
        "is not made under a bad signature",
        () =>
          sealed(
            signedMail(
              {},
              text("Pay 900"),
              String(gpg.run(["--armor", "--detach-sign", "-u", BEN], text("Pay 100")).out),
            ),
          ),
        staysFor("decrypt.left.badSignature"),
      );
      copy(
        "is not made where the sender inside is another",
        () => sealed(underSubject("Hi", "Hi", { From: "boss@example.test" })),
        staysFor("decrypt.left.doubtful"),
      );
      copy(
        "is not made of partly encrypted mail",
        () => plainMail(TO_ALICE, `Please quote this:\n${armored("Stolen")}`),
        staysFor("decrypt.left.partly"),
      );
      copy(
        "is not made of a draft",
        () => sealed(text("Not yet", { "Autocrypt-Draft-State": "encrypt=yes" })),
        staysFor("decrypt.left.draft"),
      );
      copy(
        "is not made where a second mail would be lost",
        () => sealed(text("One")) + plainMail(TO_ALICE, "Two"),
        staysFor("decrypt.left.severalMails"),
      );
      copy("is not made of damaged ciphertext", () => withAlteredCiphertext(sealed(text("Hi")), 5), {
        shut: 1,
      });
    });

    test("an mbox keeps its other mail, flags, mode and time, and Python reads it", () => {
      // The next separator straddles two reads.
      const filler = entry(plainMail(TO_ALICE, "@"));
      const plain = filler.replace(/@\n\n$/, `${"x".repeat(1024 * 1024 - filler.length - 1)}\n\n`);
      const expunged = entry(sealed(text("Deleted"), { "X-Mozilla-Status": "0009" }));
      const secret = sealed(underSubject("Biopsy", "From the lab\n>From before"), {
        Status: "RO",
        "X-Status": "AF",
        "Content-Length": "9",
      });
      const mbox = alone("Inbox", plain + entry(secret) + expunged);
      chmodSync(mbox, 0o640);
      expect(alice.must(["decrypt", "--yes", mbox])).toBe("Decrypted: 1\nNot encrypted to begin with: 1\n");
      expect(judged(mbox)).toMatchObject([
        { subject: "Hello" },
        { subject: "Biopsy", flags: "ROAF", date: SENDER_AND_TIME, text: ">From the lab\n>>From before\n" },
        { type: "multipart/encrypted" },
      ]);
      const stored = readFileSync(mbox, "utf8");
      expect([stored.startsWith(plain), stored.endsWith(expunged), /\r|Content-Length/.test(stored)]).toEqual(
        [true, true, false],
      );
      expect(statSync(mbox)).toMatchObject({ mode: 0o100640, mtimeMs: ARRIVAL * 1000 });
      expect(readdirSync(dirname(mbox))).toEqual(["Inbox"]);
    });

    test("a Maildir is decrypted with its subfolders, into another folder or in place", () => {
      const maildir = join(scratch.privateFolder("mail"), "Mail");
      for (const folder of ["", ".Clients"])
        for (const name of ["cur", "new", "tmp"]) mkdirSync(join(maildir, folder, name), { recursive: true });
      put(
        join(maildir, "cur/1583229600.a.host,S=1,W=2,U=7:2,FSa"),
        sealed(underSubject("A", "wombatnotes\n")).replaceAll("\r", ""),
      );
      put(join(maildir, ".Clients/new/1583229600.b.host"), sealed(underSubject("B", "wombatnotes")));
      put(join(maildir, "cur/1583229600.c.host:2,D"), sealed(text("Draft"), { Subject: "C" }));
      put(join(maildir, "dovecot-keywords"), "0 urgent\n");
      const expected = [
        { subject: "A", flags: "FSa", folder: "", date: ARRIVAL, text: "wombatnotes\n" },
        { subject: "B", flags: "", folder: "Clients", date: ARRIVAL },
        { subject: "C", flags: "D", type: "multipart/encrypted" },
      ];
      const out = join(scratch.privateFolder("out"), "new");
      expect(alice.run(["decrypt", "--yes", "--out", out, maildir]).out).toContain("Left as they are: 1");
      expect(judged(join(out, "Mail"))).toMatchObject(expected);
      expect(existsSync(join(out, "Mail/dovecot-keywords"))).toBe(true);
      expect(filesHolding(maildir, "wombatnotes")).toEqual([]);

      expect(alice.run(["decrypt", "--yes", maildir]).status).toBe(1);
      expect(judged(maildir)).toMatchObject(expected);
      const name = readdirSync(join(maildir, "cur")).find((each) => each.includes("S="));
      const stored = readFileSync(join(maildir, "cur", name), "latin1");
      expect(name).toContain(`,S=${stored.length},W=${stored.replaceAll("\n", "\r\n").length}:2,FSa`);
    });

    test("a Maildir's files are known for such when named one by one, and Thunderbird's keep their names", () => {
      const cur = join(scratch.privateFolder("mail"), "cur");
      const names = ["1.a.host,S=1:2,S", "2.b.host:2,D", "3.eml"];
      const mail = sealed(text("wombatnotes"));
      alice.run(["decrypt", "--yes", ...names.map((name) => put(join(cur, name), mail))]);
      const now = readdirSync(cur).sort();
      const stored = now.map((name) => readFileSync(join(cur, name), "latin1"));
      expect(now).toEqual([expect.stringContaining(`,S=${stored[0].length}:2,S`), ...names.slice(1)]);
      expect(stored.map((each) => each.includes("wombatnotes"))).toEqual([true, false, true]);
    });

    test("- is standard input, and makes decrypt a filter", () => {
      const plain = entry(plainMail(TO_ALICE, "No"));
      const mbox = plain + entry(sealed(text("wombatnotes")));
      expect(lines(alice.run(["search", "--json", "wombatnotes", "-"], mbox).out)).toMatchObject([
        { file: "-", number: 2 },
      ]);
      const { status, out } = alice.run(["decrypt", "--yes", "-"], mbox);
      expect([status, out.startsWith(plain), /\nwombatnotes\s+$/.test(out)]).toEqual([0, true, true]);
      expect(alice.run(["decrypt", "--yes", "--json", "-"], mbox)).toMatchObject({ status: 2, out: "" });
    });

    test("nothing is touched without consent, against policy, under a lock, or on a full disk", () => {
      const content = entry(sealed(text("wombatnotes ".repeat(300_000))));
      const mbox = alone("Inbox", content);
      expect(alice.run(["decrypt", mbox])).toMatchObject(refusal(/backups[^]*--yes/));
      expect(alice.twin({ deny: ["mail.decryptCopy"] }).run(["decrypt", "--yes", mbox])).toMatchObject(
        refusal(/policy/),
      );
      // A limit on the size of files stands in for the disk.
      const limited = [
        "-c",
        'ulimit -f 2000; exec "$@"',
        "sh",
        process.execPath,
        BINARY,
        "decrypt",
        "--yes",
        mbox,
      ];
      expect(String(spawnSync("sh", limited, { env: alice.env }).stderr)).toContain("No mail is lost");
      expect(readdirSync(dirname(mbox))).toEqual(["Inbox"]);
      writeFileSync(`${mbox}.lock`, "");
      expect(alice.run(["decrypt", "--yes", mbox]).err).toContain("Another program is using");
      expect(readdirSync(dirname(mbox))).toEqual(["Inbox", "Inbox.lock"]);
      expect(readFileSync(mbox, "utf8")).toBe(content);
    });

    describe("with a key that has a passphrase, and no cache time", () => {
      let pam;
      let content;
      beforeAll(() => {
        pam = new User(scratch, ["secret"]);
        gpg.importKey(pam.exportKey(pam.generate("Pam", "pam@example.test")));
        pam.must(["settings", "set", "passphrase.cacheMinutes", "0"]);
        pam.importKey(gpg.exportSecret(BEN));
        const to = (address) =>
          entry(gpg.encryptMail(HIDDEN, text("wombatnotes"), "--trust-model", "always", "-r", address));
        content = to(BEN) + to("pam@example.test").repeat(3);
      });

      /** Runs the command at a terminal, up to the prompt for the second mail. */
      const atPrompt = async (...args) => {
        const mbox = alone("Inbox", content);
        const command = `echo $$; exec '${process.execPath}' '${BINARY}' ${args.join(" ")} '${mbox}'`;
        const terminal = scratch.start("script", ["-qec", command, "/dev/null"], {
          env: { ...pam.env, SEALPOST_PINENTRY: "none" },
          stdio: "pipe",
        });
        const ended = once(terminal, "close");
        let screen = "";
        terminal.stdout.on("data", (data) => (screen += data));
        if (args[0] === "decrypt") {
          await until("the warning", () => /cannot be undone[^]*[\]):] $/.test(screen));
          terminal.stdin.write("y\r");
        }
        await until("the prompt", () => screen.includes("Passphrase:"));
        const answer = async (keys) => {
          if (keys) terminal.stdin.write(keys);
          await ended;
          expect(screen.match(/Passphrase:/g)).toHaveLength(1);
          return screen;
        };
        return { mbox, answer, pid: Number.parseInt(screen) };
      };

      test("a search asks once", async () => {
        expect(await (await atPrompt("search", "wombatnotes")).answer("secret\r")).toContain("Hits: 4");
      });

      test("a cancelled prompt ends the run, and leaves the mbox as it was", async () => {
        const { mbox, answer } = await atPrompt("decrypt");
        expect(await answer("\x04")).toContain("Decrypted: 0");
        expect([readdirSync(dirname(mbox)), readFileSync(mbox, "utf8")]).toEqual([["Inbox"], content]);
      });

      test("mail that arrives in spite of the lock is not lost", async () => {
        const { mbox, answer } = await atPrompt("decrypt");
        const late = entry(plainMail(TO_ALICE, "Late"));
        appendFileSync(mbox, late);
        expect(await answer("secret\r")).toContain("Another program has changed");
        expect([readdirSync(dirname(mbox)), readFileSync(mbox, "utf8")]).toEqual([["Inbox"], content + late]);
      });

      test("a kill leaves neither plaintext nor a lock", async () => {
        const { mbox, answer, pid } = await atPrompt("decrypt");
        expect(filesHolding(dirname(mbox), "wombatnotes")).toHaveLength(1);
        process.kill(pid, "SIGKILL");
        await answer();
        await until("the folder to be tidy", () => readdirSync(dirname(mbox)).length === 1);
        expect(readFileSync(mbox, "utf8")).toBe(content);
      });
    });

    test("a search finds all words wherever they are, and leaves the store as it was", () => {
      const words = "Müller STRASSE";
      const mails = {
        "1.eml": sealed(underSubject("Herr MULLER", `${"Lorem ipsum. ".repeat(40)}Die Straße \x1b[2J`)),
        "2.eml": sealed(
          multipart("mixed", [html("<b>Mu&#776;l</b>ler"), attachment("strasse.pdf", Buffer.from("x"))]),
        ),
        "3.eml": toAlice(ben.signMail({}, text("müller, strasse"))),
        "4.eml": text("Strasse", routine({ From: "=?utf-8?q?M=C3=BCller?= <m@example.test>" })),
        "5.eml": plainMail(TO_ALICE, `Müller wrote:\n${armored("Strasse")}`),
        "6.eml": sealed(text("Müller alone")),
        "7.eml": withAlteredCiphertext(sealed(text(words)), 5),
        "sub/Archive": entry(plainMail(TO_ALICE, "No")) + entry(sealed(text(words))),
      };
      const folder = scratch.privateFolder("mail");
      for (const [name, mail] of Object.entries(mails)) put(join(folder, name), mail);
      const store = () =>
        readFileSync(
          readdirSync(alice.dataFolder, { recursive: true })
            .map((name) => join(alice.dataFolder, name))
            .find((name) => name.endsWith("store.mdb")),
        );
      const before = store();
      const { status, out, err } = alice.run(["search", "--json", words, folder]);
      const hits = lines(out);
      expect(
        hits.map(({ file, number }) => `${file.slice(folder.length + 1)} ${number ?? ""}`.trim()),
      ).toEqual([...["1.eml", "2.eml", "3.eml", "4.eml", "5.eml", "sub/Archive 2"]]);
      expect(hits.map(({ isEncrypted }) => isEncrypted)).toEqual([true, true, true, false, false, true]);
      expect(hits[0]).toMatchObject({
        subject: "Herr MULLER",
        sender: TO_ALICE.From,
        excerpt: expect.stringMatching(/^….{40}Straße \[2J$/),
      });
      expect([status, err]).toEqual([1, expect.stringMatching(/7\.eml[^]*searched: 9\. Hits: 6\..*: 1\./)]);
      expect(store().equals(before)).toBe(true);
    });

    test("Ctrl-C ends a search with its count, and a file's name cannot steer the terminal", async () => {
      const mbox = alone("In\x1b[2Jbox", entry(sealed(text("wombatnotes"))).repeat(5000));
      const child = spawn(process.execPath, [BINARY, "search", "wombatnotes", mbox], { env: alice.env });
      const [first] = await once(child.stdout, "data");
      child.kill("SIGINT");
      const [err, [status]] = await Promise.all([wholeText(child.stderr), once(child, "exit")]);
      expect(String(first)).toContain("In [2Jbox #1\n");
      expect([status, err]).toEqual([1, expect.stringMatching(/^Mails searched: \d+.*\nsealpost: Stopped/)]);
    });
  },
  ["openssl", "script"],
);
