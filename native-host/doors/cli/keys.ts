import { Option, type Command } from "commander";
import { NewKeyAlgorithm } from "../../../shared/keys/algorithms.ts";
import { addCommand, withEngine } from "./command.ts";
import { readInput } from "./files.ts";
import { complain, t, type CommonOptions } from "./invocation.ts";
import { keyLines } from "./text.ts";

interface GenerateOptions extends CommonOptions {
  name: string;
  email: string;
  algorithm: NewKeyAlgorithm;
  passphrase: boolean;
}

export function addKeyCommands(program: Command): void {
  const keys = program.command("keys").description(t("help.keys"));

  addCommand(keys, "generate", "help.generate")
    .requiredOption("--name <name>", t("help.name"))
    .requiredOption("--email <address>", t("help.email"))
    .addOption(
      new Option("--algorithm <name>", t("help.algorithm"))
        .choices(NewKeyAlgorithm.options)
        .default("ed25519"),
    )
    .option("--no-passphrase", t("help.noPassphrase"))
    .action((options: GenerateOptions) =>
      withEngine(options, async (run) => {
        const { name, email, algorithm, passphrase: withPassphrase } = options;
        const { key } = await run.call("keys.generate", { name, email, algorithm, withPassphrase });
        run.print(key, () => [t("cli.generated"), ...keyLines(key)]);
      }),
    );

  addCommand(keys, "import <files...>", "help.import")
    .option("--protect", t("help.protect"))
    .action((names: string[], options: CommonOptions & { protect?: boolean }) =>
      withEngine(options, async (run) => {
        const files = await Promise.all(
          names.map(async (name) => ({ name, content: await readInput(name) })),
        );
        const result = await run.call("keys.import", {
          files,
          secrets: options.protect ? "protect" : "keep",
        });
        for (const { message } of result.skipped) complain(message);
        run.print(result, () =>
          result.keys.flatMap((key) => [`${t(`import.${key.change}`)}:`, ...keyLines(key)]),
        );
      }),
    );

  addCommand(keys, "list", "help.list").action((options: CommonOptions) =>
    withEngine(options, async (run) => {
      const result = await run.call("keys.list", {});
      run.print(result, () =>
        result.keys.length > 0 ? result.keys.flatMap((key) => [...keyLines(key), ""]) : [t("cli.noKeys")],
      );
    }),
  );

  addCommand(keys, "export <id>", "help.export")
    .option("--secret", t("help.secret"))
    .addOption(new Option("--revocation", t("help.revocation")).conflicts("secret"))
    .action((id: string, options: CommonOptions & { secret?: boolean; revocation?: boolean }) =>
      withEngine(options, async (run) => {
        const method = options.secret
          ? "keys.exportSecret"
          : options.revocation
            ? "keys.exportRevocation"
            : "keys.export";
        const result = await run.call(method, { id });
        run.print(result, () => [result.armored.trimEnd()]);
      }),
    );

  addCommand(keys, "certify <id>", "help.certify").action((id: string, options: CommonOptions) =>
    withEngine(options, async (run) => {
      const { key } = await run.call("keys.certify", { id });
      run.print(key, () => keyLines(key));
    }),
  );
}
