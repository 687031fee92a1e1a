/** The store under `kill -9`, several writers and a full disk. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateKey } from "openpgp";
import { expect, test } from "vitest";
import { Store } from "../../native-host/store/store.ts";
import { encodeFrame, readFrames } from "../../native-host/system/native-frames.ts";
import { HostClient } from "../../shared/protocol/client.ts";
import { plainMail } from "../rig/mail.ts";
import { BINARY, ROOT, User } from "../rig/sealpost.ts";
import { ALICE, withScratch } from "./suite.ts";

const WRITERS = 3;
const KILLS = 201;
const KEYS_PER_HOST = 3;

/** The names of the files that a process has mapped when it is found waiting for a lock that lies in one of lmdb's. */
function mappedOnceItWaitsForLmdb(pid) {
  const read = (name) => readFileSync(`/proc/${pid}/${name}`, "utf8");
  for (const end = Date.now() + 60_000; Date.now() < end;) {
    const address = Number(read("syscall").split(" ")[1]);
    const maps = [...read("maps").matchAll(/^(\w+)-(\w+) .*\/(.+)$/gm)];
    const holdsLock = ([, from, to, name]) =>
      name.endsWith(".mdb-lock") && address >= parseInt(from, 16) && address < parseInt(to, 16);
    if (maps.some(holdsLock)) return maps.map(([, , , name]) => name);
  }
  throw new Error("the process never waited");
}

withScratch("the store's durability", ["unshare", "mount"], (scratch) => {
  async function newKey(email) {
    const { privateKey } = await generateKey({ userIDs: [{ email }], format: "object", subkeys: [] });
    return { fingerprint: privateKey.getFingerprint().toUpperCase(), content: privateKey.write() };
  }

  test(
    `each acknowledged key is there, whole, after ${KILLS} hosts were killed while they wrote`,
    { timeout: 600_000 },
    async () => {
      const user = new User(scratch);
      user.must(["install", "--thunderbird"]);
      user.generate("Alice", ALICE);
      const acknowledged = [];
      const failures = [];
      let [started, killed] = [0, 0];

      /** Imports until it is killed, which is when the file next changes once it has acknowledged some. */
      async function live(number) {
        const host = spawn(join(user.dataFolder, "thunderbird-host"), { env: user.env });
        const exit = once(host, "exit");
        const client = new HostClient({
          locale: "en",
          ask: () => Promise.resolve(null),
          connect({ onFrame, onClose }) {
            host.stdin.on("error", () => undefined);
            void (async () => {
              for await (const frame of readFrames(host.stdout)) onFrame(frame);
              onClose();
            })();
            return { send: (frame) => host.stdin.write(encodeFrame(frame)), close: () => undefined };
          },
        });
        let count = 0;
        const watcher = watch(
          join(user.dataFolder, "store", "store.mdb"),
          () => count > number % KEYS_PER_HOST && host.kill("SIGKILL"),
        );
        try {
          for (; ; count++) {
            const { fingerprint, content } = await newKey(`key-${number}-${count}@example.test`);
            await client.call("keys.import", { files: [{ name: "key", content }] });
            acknowledged.push(fingerprint);
          }
        } catch (error) {
          if (!host.killed) failures.push(error.message);
        }
        watcher.close();
        host.kill();
        if ((await exit)[1] === "SIGKILL") killed++;
      }

      await Promise.all(
        Array.from({ length: WRITERS }, async () => {
          while (started < KILLS) await live(started++);
        }),
      );
      expect({ killed, failures }).toEqual({ killed: KILLS, failures: [] });
      const stored = user.keys();
      expect(acknowledged.filter((fingerprint) => !stored[fingerprint])).toEqual([]);
      expect(Object.values(stored).filter(({ secret }) => secret !== "local")).toEqual([]);
      expect(user.json(["self-test"]).checks[0]).toMatchObject({ check: "store", status: "ok" });
    },
  );

  test("a process does not open the store's file while another writes to it", async () => {
    const user = new User(scratch);
    user.generate("Alice", ALICE);
    const store = Store.open(user.dataFolder);
    const { exit, files } = store.transaction(() => {
      const child = spawn(process.execPath, [BINARY, "keys", "list"], { env: user.env, stdio: "ignore" });
      return { exit: once(child, "exit"), files: mappedOnceItWaitsForLmdb(child.pid) };
    });
    await store.close();
    expect(files).not.toContain("store.mdb");
    expect(await exit).toEqual([0, null]);
  });

  test("a file opens while the last other process closes it", async () => {
    const script = `
      import { openFile } from "./native-host/store/open-file.ts";
      for (let count = 0; count < 1000; count++) await openFile(process.argv[1]).close();`;
    const file = join(scratch.privateFolder("store"), "store.mdb");
    const args = ["--import", "tsx", "--input-type=module", "--eval", script, file];
    const ends = [1, 2, 3].map(() =>
      once(spawn(process.execPath, args, { cwd: ROOT, stdio: "ignore" }), "exit"),
    );
    expect((await Promise.all(ends)).map(([status]) => status)).toEqual([0, 0, 0]);
  });

  test.each([Buffer.alloc(20_000), Buffer.alloc(4096, "junk")])(
    "damage to the file of turns is mended (%#)",
    (junk) => {
      const user = new User(scratch);
      const fingerprint = user.generate("Alice", ALICE);
      writeFileSync(join(user.dataFolder, "store", "turns.mdb"), junk);
      expect(user.keys()).toHaveProperty(fingerprint);
    },
  );

  test("on a full disk a change is refused, mail still opens, and with room again all goes on", async () => {
    const user = new User(scratch);
    user.generate("Alice", ALICE);
    user.file(
      user.must(["seal", "--encrypt", "-"], plainMail({ From: ALICE, To: ALICE }, "Still readable")),
      "mail",
    );
    const keys = await Promise.all(Array.from({ length: 100 }, (_, n) => newKey(`key-${n}@example.test`)));
    user.file(Buffer.concat(keys.map(({ content }) => content)), "keys");
    const script = `
      cd "$HOME" && mkdir disk && mount -t tmpfs -o size=4m tmpfs disk && cp -a sealpost disk/ || exit
      export SEALPOST_HOME="$HOME/disk/sealpost"
      sealpost() { "${process.execPath}" "${BINARY}" "$@"; }
      count() { echo "keys: $(sealpost keys list --json | grep -o '"secret":"local"' | wc -l)"; }
      cat /dev/zero > disk/filler 2> filling.log
      sealpost keys import keys; echo "status: $?"
      count; sealpost open mail
      rm disk/sealpost/store/turns.*; cat /dev/zero >> disk/filler 2> filling.log
      sealpost keys list; echo "without locks: $?"
      rm disk/filler; sealpost keys import keys > imported.log; count`;
    const asRoot = process.getuid() === 0 ? [] : ["--map-root-user"];
    const { stdout, stderr } = spawnSync("unshare", ["--mount", ...asRoot, "sh", "-c", script], {
      env: user.env,
      encoding: "utf8",
    });
    expect(stderr).toMatch(/disk that holds .* is full/);
    expect(stderr).toContain("No space left on device");
    expect(stdout).toContain("without locks: 1\n");
    expect(stdout).toMatch(/^status: 1\nkeys: 1\n[^]*Still readable[^]*keys: 101\n$/);
  });
});
