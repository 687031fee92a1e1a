#!/usr/bin/env node
import { runCommandLine } from "./doors/cli/program.ts";

// The reader has gone, as with `sealpost keys list | head`.
process.stdout.on("error", () => process.exit(1));

await runCommandLine(process.argv.slice(2));
