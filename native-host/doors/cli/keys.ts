import { Argument, Option, type Command } from "commander";
import { NewKeyAlgorithm } from "../../../shared/keys/algorithms.ts";
import { toBase64 } from "../../../shared/base/base64.ts";
import { OwnerTrust, Protocol } from "../../../shared/keys/certificate.ts";
import { adoptionSummary } from "../../../shared/mail/key-summary.ts";
import type { KeySummary } from "../../../shared/mail/model.ts";
import { addCommand, withEngine } from "./command.ts";
import { readInput } from "./files.ts";
import { complain, t, UsageError, type CommonOptions, type Invocation } from "./invocation.ts";
import { keyLines } from "./text.ts";

interface GenerateOptions extends CommonOptions {
  name: string;
  email: string;
  algorithm?: NewKeyAlgorithm;
  passphrase: boolean;
}

interface ExportOptions extends CommonOptions {
  secret?: boolean;
  revocation?: boolean;
  pkcs12?: boolean;
  legacy?: boolean;
  passphrase: boolean;
  protocol?: Protocol;
}

export function addKeyCommands(program: Command): void {
  const keys = program.command("keys").description(t("help.keys"));

  addCommand(keys, "generate", "help.generate")
    .requiredOption("--name <name>", t("help.name"))
    .requiredOption("--email <address>", t("help.email"))
    .addOption(new Option("--algorithm <name>", t("help.algorithm")).choices(NewKeyAlgorithm.options))
    .option("--no-passphrase", t("help.noPassphrase"))
    .action((options: GenerateOptions) =>
      withEngine(options, async (run) => {
        const { name, email, algorithm, passphrase: withPassphrase } = options;
        const { key } = await run.call("keys.generate", { name, email, algorithm, withPassphrase });
        run.print(key, () => [t("cli.generated"), ...keyLines(key)]);
      }),
    );

  addCommand(keys, "adopt-gnupg", "help.adoptGnupg").action((options: CommonOptions) =>
    withEngine(options, async (run) => {
      const result = await run.call("keys.adoptGnupg", {});
      for (const { message } of result.skipped) complain(message);
      run.print(result, () => [adoptionSummary(result, t)]);
    }),
  );

  addCommand(keys, "import <files...>", "help.import")
    .option("--protect", t("help.protect"))
    .option("--trust-root", t("help.trustRoots"))
    .action((names: string[], options: CommonOptions & { protect?: boolean; trustRoot?: boolean }) =>
      withEngine(options, async (run) => {
        const files = await Promise.all(
          names.map(async (name) => ({ name, content: await readInput(name) })),
        );
        const result = await run.call("keys.import", {
          files,
          secrets: options.protect ? "protect" : "keep",
          trustRoots: options.trustRoot,
        });
        for (const { message } of result.skipped) complain(message);
        run.print(result, () => [
          ...result.keys.flatMap((key) => [`${t(`import.${key.change}`)}:`, ...keyLines(key)]),
          ...result.revocationLists.map(({ issuer, nextUpdate }) =>
            t("import.list", { issuer, date: new Date(nextUpdate) }),
          ),
        ]);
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
    .addOption(new Option("--pkcs12", t("help.pkcs12")).conflicts("revocation"))
    .option("--legacy", t("help.legacy"))
    .option("--no-passphrase", t("help.noPassword"))
    .addOption(new Option("--protocol <name>", t("help.onlyProtocol")).choices(Protocol.options))
    .action((id: string, options: ExportOptions) =>
      withEngine(options, (run) => exportKey(run, id, options)),
    );

  addTrustCommands(keys);
}

async function exportKey(run: Invocation, id: string, options: ExportOptions): Promise<void> {
  const { secret, revocation, pkcs12, legacy, passphrase: withPassphrase, protocol } = options;
  if (pkcs12) {
    if (process.stdout.isTTY && !run.json) throw new UsageError("cli.binaryOutput");
    const { content } = await run.call("keys.exportPkcs12", { id, legacy, withPassphrase });
    process.stdout.write(run.json ? `${JSON.stringify({ base64: toBase64(content) })}\n` : content);
    return;
  }
  if (legacy || !withPassphrase) throw new UsageError("cli.needsPkcs12");
  const result = await (revocation
    ? run.call("keys.exportRevocation", { id })
    : run.call(secret ? "keys.exportSecret" : "keys.export", { id, protocol }));
  run.print(result, () => [result.armored.trimEnd()]);
}

function addTrustCommands(keys: Command): void {
  const changing = (
    options: CommonOptions,
    change: (run: Invocation) => Promise<{ key: KeySummary }>,
  ): Promise<void> =>
    withEngine(options, async (run) => {
      const { key } = await change(run);
      run.print(key, () => keyLines(key));
    });

  addCommand(keys, "certify <id>", "help.certify")
    .option("--exportable", t("help.exportable"))
    .action((id: string, options: CommonOptions & { exportable?: boolean }) =>
      changing(options, (run) => run.call("keys.certify", { id, exportable: options.exportable })),
    );

  addCommand(keys, "owner-trust <id>", "help.ownerTrust")
    .addArgument(new Argument("<level>").choices(OwnerTrust.options))
    .action((id: string, trust: OwnerTrust, options: CommonOptions) =>
      changing(options, (run) => run.call("keys.setOwnerTrust", { id, trust })),
    );

  addCommand(keys, "trust-root <fingerprint>", "help.trustRoot")
    .option("--withdraw", t("help.withdraw"))
    .action((id: string, options: CommonOptions & { withdraw?: boolean }) =>
      changing(options, (run) => run.call("keys.trustRoot", { id, trusted: !options.withdraw })),
    );
}
