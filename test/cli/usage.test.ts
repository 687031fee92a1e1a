import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { plainMail } from "../rig/mail.ts";
import { BINARY, User } from "../rig/sealpost.ts";
import { until } from "../rig/wait.ts";
import { TO_BEN, withPeers } from "./suite.ts";

withPeers("exit statuses and messages", ({ scratch, alice, gpg }) => {
  alice.isAlwaysCold = true;

  test.each([
    [["frobnicate"], "unknown command"],
    [["keys", "list", "--colour"], "unknown option"],
    [["keys", "generate", "--name", "A"], "--email"],
    [["keys", "generate", "--name", "A", "--email", "a@example.test", "--algorithm", "rot13"], "rot13"],
    [["keys", "import", "/no/such/file"], "/no/such/file cannot be read"],
    [["keys", "list", "--passphrase-file", "/no/such/file"], "/no/such/file cannot be read"],
    [["open", "--at", "yesterday", "-"], "not an ISO time"],
    [["seal", "-"], "--sign, --encrypt or both"],
    [["install"], "--thunderbird"],
    [["install", "--outlook", "--ports", "0"], "from 1 to 250"],
    [["install", "--thunderbird", "--root", "stage"], "goes with --all-users"],
  ])("%s is wrong usage", (args, words) => {
    const { status, out, err } = alice.run(args);
    expect({ status, out }).toEqual({ status: 2, out: "" });
    expect(err).toContain(words);
    expect(err).not.toMatch(/^\s+at /m);
  });

  test("a second key for an address comes with a word about the first", () => {
    const user = new User(scratch);
    const generate = (email) =>
      user.must(["keys", "generate", "--name", "A", "--email", email, "--no-passphrase"]);
    const first = user.generate("A", "a@example.test");
    expect(generate("b@example.test")).not.toContain("another key");
    expect(generate("A@Example.test")).toContain(`another key for this address: ${first}`);
  });

  test.each([
    [["keys", "generate", "--name", "A", "--email", "nonsense", "--no-passphrase"], "not a mail address"],
    [
      ["keys", "generate", "--name", "A <b@c>", "--email", "a@example.test", "--no-passphrase"],
      "without < and >",
    ],
    [["keys", "export", "nobody@example.test"], "no key for"],
    [
      ["keys", "export", "--secret", "ben@example.test"],
      "secret key of ben@example.test is not on this computer",
    ],
    [["seal", "--sign", "--protocol", "smime", "-"], "no S/MIME signing certificate"],
    [["settings", "set", "send.confrim", "always"], "no setting"],
    [["settings", "set", "send.confirm", "never"], "always, when-needed"],
  ])("%s is refused", (args, words) => {
    expect(alice.run(args, plainMail(TO_BEN, "Hi"))).toMatchObject({
      status: 1,
      out: "",
      err: expect.stringContaining(words),
    });
  });

  test("German is spoken where the locale asks for it", () => {
    const user = new User(scratch);
    user.env.LANG = "de_DE.UTF-8";
    expect(user.run(["keys", "export", "x@example.test"]).err).toContain("gibt es keinen Schlüssel");
  });

  test.each([
    [["instal"], "Den Befehl „instal“ gibt es nicht. Meinten Sie install?"],
    [["encrypt"], "„seal“ signiert und verschlüsselt, „open“ entschlüsselt und prüft.\n"],
    [["--json", "keys", "list"], "Optionen stehen hinter dem Befehl."],
    [["seal"], "Das Argument <file> fehlt.\nAufruf: sealpost seal [options] <file>"],
    [["pdf", "sign", "a.pdf"], "Die Option --signer <id> fehlt."],
    [["keys", "generate", "--name"], "Der Option --name <name> fehlt ihr Wert."],
    [["plan", "--offline", "--look-up", "-"], "--look-up und --offline schließen einander aus."],
    [["install", "thunderbird"], "zu viele Argumente"],
    [["backup", "daily", "ja"], "„ja“ ist hier nicht möglich. Verwenden Sie: on, off."],
    [["seal", "--protocol", "pgp", "-"], "„pgp“ ist hier nicht möglich. Verwenden Sie: openpgp, smime."],
    [[], "Erste Schritte:"],
  ])("%s is explained in German too", (args, words) => {
    const user = new User(scratch);
    user.env.LANG = "de_DE.UTF-8";
    expect(user.run(args)).toMatchObject({ status: 2, out: "", err: expect.stringContaining(words) });
  });

  test("an unverified key comes with the command that verifies it", () => {
    const user = alice.twin();
    user.importKey(gpg.exportKey(gpg.generate("Una <una@example.test>")));
    const mail = plainMail({ ...TO_BEN, To: "una@example.test" }, "Hi");
    expect(user.run(["seal", "--encrypt", "-"], mail).err).toContain("sealpost keys certify");
    user.must(["keys", "certify", "una@example.test"]);
    user.must(["seal", "--encrypt", "-"], mail);
  });

  test("a policy that cannot be enforced is not ignored", () => {
    const user = new User(scratch);
    user.env.SEALPOST_POLICY = user.file(JSON.stringify({ escrowTo: ["0".repeat(40)] }));
    expect(user.run(["keys", "list"])).toMatchObject({ status: 1, err: expect.stringContaining("policy") });
  });

  test("install, doctor and uninstall", () => {
    const user = new User(scratch);
    const statusOf = () =>
      Object.fromEntries(user.json(["doctor"]).checks.map(({ check, status }) => [check, status]));
    expect(user.run(["doctor"])).toMatchObject({
      status: 1,
      out: expect.stringContaining("sealpost install --thunderbird"),
    });

    user.generate("Ida", "ida@example.test");
    const { manifest, addOn } = user.json(["install", "--thunderbird"]);
    user.must(["install", "--thunderbird"]);
    expect(manifest).toBe(join(user.home, ".mozilla/native-messaging-hosts/sealpost.json"));
    expect(existsSync(addOn)).toBe(true);
    expect(statusOf()).toMatchObject({ store: "ok", registration: "ok", host: "ok", addOn: "ok" });

    const launcher = JSON.parse(readFileSync(manifest, "utf8")).path;
    chmodSync(launcher, 0o600);
    expect(statusOf().host).toBe("failed");
    rmSync(launcher);
    expect(statusOf().registration).toBe("failed");

    user.must(["uninstall"]);
    expect(existsSync(manifest)).toBe(false);
    expect(user.json(["keys", "list"]).keys).toHaveLength(1);
  });
});

withPeers(
  "passphrases on the command line",
  ({ scratch, gpg }) => {
    let user;
    let mail;
    beforeAll(() => {
      user = new User(scratch, ["geheim ü"]);
      gpg.importKey(user.exportKey(user.generate("Pam", "pam@example.test")));
      mail = user.file(plainMail({ From: "pam@example.test" }, "Hi"));
      user.passphrases = [];
    });

    test("with nobody to ask, there is an error rather than a wait", () => {
      expect(user.run(["seal", "--sign", mail])).toMatchObject({
        status: 1,
        out: "",
        err: expect.stringContaining("--passphrase-file"),
      });
    });

    test.each([
      ["Notepad's UTF-8", Buffer.from("\ufeffgeheim ü\r\n")],
      ["UTF-16", Buffer.from("\ufeffwrong\r\ngeheim ü\r\n", "utf16le")],
    ])("a passphrase file in %s works", (_, content) => {
      expect(
        gpg.verifyMail(user.must(["seal", "--sign", "--passphrase-file", user.file(content), mail])).log,
      ).toContain("GOODSIG");
    });

    test("the terminal is asked, without echo, also when pinentry cannot show itself", async () => {
      const signed = join(user.home, "signed.eml");
      const command = `'${process.execPath}' '${BINARY}' seal --sign - < '${mail}' > '${signed}'`;
      const terminal = spawn("script", ["-qec", command, "/dev/null"], {
        env: { ...user.env, SEALPOST_PINENTRY: "/no/such/pinentry" },
      });
      let screen = "";
      terminal.stdout.on("data", (data) => (screen += data));
      await until("the prompt", () => screen.includes("Passphrase:"));
      terminal.stdin.write("oops\r");
      await until("the second prompt", () => /Tries left: 2\.\s+Passphrase:/.test(screen));
      terminal.stdin.write("geheim ü\r");
      expect(await once(terminal, "exit")).toEqual([0, null]);
      expect(screen).not.toMatch(/oops|geheim/);
      expect(gpg.verifyMail(readFileSync(signed, "utf8")).log).toContain("GOODSIG");
    });
  },
  ["script"],
);
