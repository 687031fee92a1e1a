import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, beforeEach, expect } from "vitest";
import { withScratch } from "../cli/suite.ts";
import { Door } from "../rig/door.ts";
import { openOutlook, type Options, type Outlook } from "../rig/outlook/outlook.ts";
import { failureFile } from "../rig/pictures.ts";
import type { Program } from "../rig/programs.ts";
import type { Scratch } from "../rig/scratch.ts";
import { User } from "../rig/sealpost.ts";
import { startSmtp, type Delivery } from "../rig/servers.ts";

/** Its members are there from the first `beforeAll` of the suite's own. */
export interface Setup {
  scratch: Scratch;
  /** Has no keys yet, and her Outlook is not paired. */
  alice: User;
  door: Door;
  outlook: Outlook;
  /** What the SMTP server has accepted during this test. */
  wire: Delivery[];
  /** For `outlook.reset({ manifest })`. */
  manifests: Record<"standard" | "mac" | "soft", string>;
}

export interface SuiteOptions extends Omit<Options, "manifest" | "user" | "hosted"> {
  needs?: Program[];
  /** Installs with `--hosted` at this address, which is to be `HOSTED_ORIGIN`. */
  hostedAt?: string;
  /** Sets up more things, and gives the environment in which the host finds them. */
  equip?: (scratch: Scratch) => Promise<NodeJS.ProcessEnv>;
}

/** Gives each test a fresh Outlook, and fails it if the add-in broke a rule or left an error uncaught. */
export function eachTestAfresh(outlook: () => Outlook): void {
  beforeEach(() => outlook().reset());
  afterEach(async ({ task }) => {
    const { violations, errors } = outlook();
    if (task.result?.state === "fail") await outlook().capture(failureFile(task.name));
    expect({ violations, errors }).toEqual({ violations: [], errors: [] });
  });
}

/** A suite in which Alice's host serves the built add-in to the simulated Outlook. One Chromium does for all of it. */
export function withOutlook(name: string, define: (setup: Setup) => void, options: SuiteOptions = {}): void {
  const { needs = [], hostedAt, equip, ...settings } = options;
  withScratch(name, ["chromium", "certutil", ...needs], (scratch: Scratch) => {
    const setup = { scratch } as Setup;
    beforeAll(async () => {
      const alice = new User(scratch);
      Object.assign(alice.env, await equip?.(scratch));
      const door = await Door.of(alice);
      const install = ["install", "--outlook", "--no-start", ...(hostedAt ? ["--hosted", hostedAt] : [])];
      const { pages } = JSON.parse(alice.must([...install, "--json"])) as { pages: string | null };
      const read = (file: string): string => readFileSync(join(alice.dataFolder, "outlook", file), "utf8");
      const manifests = {
        standard: read("manifest.xml"),
        mac: read("manifest-mac.xml"),
        soft: read("manifest-soft.xml"),
      };
      const { port, wire } = await startSmtp(scratch);
      const [outlook] = await Promise.all([
        openOutlook(scratch, {
          manifest: settings.profile === "mac" ? manifests.mac : manifests.standard,
          user: alice,
          hosted: pages ?? undefined,
          smtpPort: port,
          ...settings,
        }),
        door.start(scratch),
      ]);
      Object.assign(setup, { alice, door, outlook, wire, manifests });
    });
    eachTestAfresh(() => setup.outlook);
    beforeEach(() => void setup.wire.splice(0));
    define(setup);
  });
}
