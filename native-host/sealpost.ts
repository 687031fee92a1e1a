#!/usr/bin/env node
import { EXIT } from "./doors/cli/invocation.ts";
import { runCommandLine } from "./doors/cli/program.ts";

// The reader has gone, as with `sealpost keys list | head`.
process.stdout.on("error", () => process.exit(1));

// A command that waits for something that can no longer happen has not succeeded.
const unfinished = (): void => void (process.exitCode = EXIT.refused);
process.once("beforeExit", unfinished);
void runCommandLine(process.argv.slice(2)).then(() => process.off("beforeExit", unfinished));
