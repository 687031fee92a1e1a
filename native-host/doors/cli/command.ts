import type { Command } from "commander";
import type { TextId } from "../../../shared/i18n/translator.ts";
import { Host } from "../../engine/engine.ts";
import { dataFolder } from "../../store/home.ts";
import { readPassphrases } from "./files.ts";
import { Invocation, t, type CommonOptions } from "./invocation.ts";

/** Adds a command with the options that every command has. */
export function addCommand(parent: Command, usage: string, description: TextId): Command {
  return parent
    .command(usage)
    .description(t(description))
    .option("--json", t("help.json"))
    .option("--offline", t("help.offline"))
    .option("--passphrase-file <file>", t("help.passphraseFile"));
}

/** Runs a command's work against the user's store, and closes that afterwards. */
export async function withEngine(
  options: CommonOptions,
  work: (run: Invocation) => Promise<void>,
): Promise<void> {
  const passphrases =
    options.passphraseFile === undefined ? undefined : await readPassphrases(options.passphraseFile);
  const host = new Host(dataFolder());
  try {
    await work(new Invocation(host, options, passphrases));
  } finally {
    await host.close();
  }
}
