/** Certificates in signed mail are kept, and anyone can send signed mail. None of it may harm what the user has. */
import { createPrivateKey, randomBytes } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { plainMail, text } from "../rig/mail.ts";
import { OpenSsl } from "../rig/openssl.ts";
import { Authority, inDays } from "../rig/pki.ts";
import { lacks } from "../rig/programs.ts";
import { Scratch } from "../rig/scratch.ts";
import { User } from "../rig/sealpost.ts";
import { ALICE, BEN, TO_ALICE, TO_BEN } from "./suite.ts";

describe.skipIf(lacks("openssl"))("what strangers send", () => {
  const scratch = new Scratch();
  const newRoot = (name) => new Authority(scratch, name, { algorithm: "P-256" });
  let root, issuing, alice, ben;
  beforeAll(() => {
    root = newRoot("Root");
    issuing = root.intermediate("Issuing");
    [alice, ben] = [issuing.issue("Alice", ALICE), issuing.issue("Ben", BEN)];
  });
  afterAll(() => scratch.dispose());

  function userWith(...files) {
    const user = new User(scratch);
    const all = [alice.chain, alice.key, root.crl(), issuing.crl(), ...files];
    user.must(["keys", "import", ...all.map((content) => user.file(content))]);
    user.must(["keys", "trust-root", root.fingerprint]);
    return user;
  }
  function receive(user, signer, ...carried) {
    const bundle = signer.file(
      "carried.pem",
      [...signer.issuers, ...carried].map((each) => each.certificate).join(""),
    );
    const mail = new OpenSsl(signer).signMail(TO_ALICE, text("Hi"), "-certfile", bundle);
    expect(user.json(["open", "-"], mail).signature.status).toBe("good");
  }
  const planFor = (user, to = BEN) => user.json(["plan", "-"], plainMail({ ...TO_BEN, To: to }, "Hi"));

  test("a maze of authorities under a real issuer's name does not hide the real path", () => {
    const user = userWith(ben.certificate);
    const maze = [newRoot("Maze")];
    while (maze.length < 8) maze.push(maze.at(-1).intermediate("Maze", { keyOf: maze[0] }));
    const namesake = maze.at(-1).intermediate("Issuing", { keyOf: issuing });
    receive(user, maze.at(-1).issue("Ben", BEN), ben, namesake);

    expect(planFor(user)).toMatchObject({ kind: "ready", recipients: [{ fingerprint: ben.fingerprint }] });
    const kept = user.json(["keys", "list"]).keys.map(({ userIds }) => userIds[0].name);
    expect(kept.filter((name) => name === "Issuing" || name === "Maze")).toEqual(["Issuing", "Maze"]);
  });

  test("of untrusted certificates the imported one is used, and failing that the first to arrive", () => {
    const [first, second, imported] = [-20, -1, -25].map((days, index) =>
      newRoot(`Other ${index}`).issue("Ben", BEN, { from: inDays(days) }),
    );
    const user = userWith();
    receive(user, first);
    receive(user, second);
    expect(planFor(user)).toMatchObject({
      kind: "needs-approval",
      recipients: [{ fingerprint: first.fingerprint }],
    });
    user.importKey(imported.chain);
    expect(planFor(user).recipients[0].fingerprint).toBe(imported.fingerprint);
  });

  test("a certificate with the user's public key under another name never becomes their own", () => {
    const user = userWith();
    const planted = newRoot("Other").issue("Ben", BEN, { keyOf: alice });
    receive(user, planted);
    user.importKey(alice.key);
    const own = user.json(["keys", "list"]).keys.filter(({ secret }) => secret !== "none");
    expect(own.map(({ fingerprint }) => fingerprint)).toEqual([alice.fingerprint]);
  });

  test("a key file that only claims the user's public key does not replace their secret", () => {
    const user = userWith();
    const jwk = {
      ...createPrivateKey(alice.key).export({ format: "jwk" }),
      d: randomBytes(32).toString("base64url"),
    };
    const protection = { cipher: "aes-256-cbc", passphrase: "sent along" };
    const file = createPrivateKey({ format: "jwk", key: jwk }).export({
      format: "pem",
      type: "pkcs8",
      ...protection,
    });
    user.passphrases = [protection.passphrase];
    expect(user.run(["keys", "import", "-"], file)).toMatchObject({
      status: 1,
      err: expect.stringContaining("do not belong together"),
    });
    expect(
      user.json(["open", "-"], new OpenSsl(ben).encryptMail(TO_ALICE, text("Still mine"), [alice])).text,
    ).toBe("Still mine");
  });

  test("a revocation list under a real issuer's name is not announced as theirs", () => {
    const { status, out, err } = userWith().run(["keys", "import", "-"], newRoot("Issuing").crl());
    expect({ status, out, err }).toEqual({
      status: 0,
      out: "",
      err: expect.stringContaining("does not count"),
    });
  });
});
