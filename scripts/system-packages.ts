import { spawnSync } from "node:child_process";
import { createInterface } from "node:readline/promises";
import { THUNDERBIRD_SERIES } from "../shared/protocol/messages.ts";
import { isPresent, PACKAGES, pathOf, type Program } from "../test/rig/programs.ts";

/** A CI machine is thrown away, so dpkg need not wait for each file to reach the disk. */
const HASTE = process.env.CI === "true" ? ["--option", "Dpkg::Options::=--force-unsafe-io"] : [];

/** Installs what is missing where that is allowed: as root, or after asking. Returns what is still missing, and names it. */
export async function provide(programs: readonly Program[]): Promise<Program[]> {
  const missing = (): Program[] => programs.filter((program) => !isPresent(program));
  const packages = (): string[] => missing().map((program) => PACKAGES[program]);

  if (missing().length > 0 && pathOf("apt-get")) {
    const isRoot = process.getuid?.() === 0;
    if (isRoot || (await agrees(`Install ${packages().join(", ")} with sudo apt-get? [y/N] `))) {
      const aptGet = (...args: string[]): void => {
        const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet=2", ...args];
        const [program = "", ...rest] = isRoot ? command : ["sudo", ...command];
        spawnSync(program, rest, { stdio: "inherit" });
      };
      aptGet("update");
      aptGet("install", "--yes", "--no-install-recommends", ...HASTE, ...packages());
    }
  }
  for (const program of missing()) {
    const name = program === "thunderbird" ? `Thunderbird ${THUNDERBIRD_SERIES} ESR` : program;
    console.warn(`Missing: ${name} (Debian package ${PACKAGES[program]}). What needs it is left out.`);
  }
  return missing();
}

async function agrees(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !pathOf("sudo")) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(question);
  terminal.close();
  return /^y/i.test(answer);
}
