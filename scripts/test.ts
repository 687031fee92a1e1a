/** `npm test`. Arguments go on to Vitest. */
import { spawnSync } from "node:child_process";
import { PACKAGES, type Program } from "../test/rig/programs.ts";
import { provide } from "./system-packages.ts";

const missing = await provide(Object.keys(PACKAGES) as Program[]);
if (missing.length > 0 && process.env.CI === "true") {
  console.error("Under CI=true no suite may be skipped.");
  process.exit(1);
}
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)],
  { stdio: "inherit" },
);
process.exitCode = status ?? 1;
