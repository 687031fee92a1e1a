import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { lacks } from "../rig/programs.ts";
import { Scratch } from "../rig/scratch.ts";
import { ROOT } from "../rig/sealpost.ts";

test.skipIf(lacks("thunderbird", "dovecot"))(
  "with no display, the demo makes its round trip and leaves the user's home alone",
  async () => {
    const scratch = new Scratch();
    onTestFinished(() => scratch.dispose());
    const home = scratch.privateFolder("home");
    const options = { cwd: ROOT, env: { PATH: process.env.PATH, HOME: home } };
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ["--import", "tsx", "scripts/demo/main.ts"],
      options,
    );
    expect(stdout).toMatch(
      /in Thunderbird: Encrypted · Signed.*BEGIN PGP MESSAGE.*What Ben sees.*Thank you, Ben/s,
    );
    expect(readdirSync(home)).toEqual([]);
  },
);
