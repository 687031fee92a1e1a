import { defineConfig } from "vitest/config";
import { LongestFirst } from "./test/rig/longest-first.ts";

const project = (name, include, options) => ({ test: { name, include, ...options } });

export default defineConfig({
  test: {
    projects: [
      project("unit", ["{shared,native-host,extension}/**/*.test.ts"], { testTimeout: 60_000 }),
      // These keep their state in folders, so one worker can serve many files.
      project("cli", ["test/cli/*.test.ts"], { isolate: false, testTimeout: 120_000, hookTimeout: 120_000 }),
      project("browser", ["test/browser/*.test.ts"], { testTimeout: 120_000, hookTimeout: 120_000 }),
      project("outlook", ["test/outlook/*.test.ts"], { testTimeout: 120_000, hookTimeout: 120_000 }),
      project("thunderbird", ["test/thunderbird/*.test.ts"], { testTimeout: 180_000, hookTimeout: 180_000 }),
    ],
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
  },
});
