import { Option, type Command } from "commander";
import { NewKeyAlgorithm } from "../../../../shared/keys/algorithms.ts";
import { KeyUse } from "../../../../shared/keys/certificate.ts";
import type { KeyEntry } from "../../../../shared/keys/entry.ts";
import { endOf } from "../../../../shared/keys/lifetime.ts";
import { isSameAddress } from "../../../../shared/mime/address.ts";
import { NameField, RequestAlgorithm } from "../../../../shared/policy/request-form.ts";
import { addCommand, withEngine } from "../command.ts";
import { t, UsageError, type CommonOptions } from "../invocation.ts";
import { keyLines } from "../text.ts";
import { generateFromList } from "./from-list.ts";
import { asExpiry, expiresOption, repeatable } from "./options.ts";

interface GenerateOptions extends CommonOptions {
  name?: string;
  email?: string;
  csv?: string;
  out?: string;
  algorithm?: NewKeyAlgorithm;
  expires?: string;
  passphrase: boolean;
}

interface RequestOptions extends CommonOptions {
  name?: string;
  email: string;
  field?: string[];
  algorithm?: RequestAlgorithm;
  only?: KeyUse;
  passphrase: boolean;
}

function serves({ protocol, revoked, disabled, usefulUntil, userIds }: KeyEntry, address: string): boolean {
  const isUsable = !revoked && !disabled && endOf({ expires: usefulUntil }) > Date.now();
  return protocol === "openpgp" && isUsable && userIds.some(({ email }) => isSameAddress(email, address));
}

export function addCreating(keys: Command): void {
  addCommand(keys, "generate", "help.generate")
    .option("--name <name>", t("help.name"))
    .option("--email <address>", t("help.email"))
    .addOption(new Option("--csv <file>", t("help.csv")).conflicts(["name", "email", "passphrase"]))
    .addOption(new Option("--out <folder>", t("help.csvOut")).conflicts(["name", "email"]))
    .addOption(new Option("--algorithm <name>", t("help.algorithm")).choices(NewKeyAlgorithm.options))
    .addOption(expiresOption())
    .option("--no-passphrase", t("help.noPassphrase"))
    .action((options: GenerateOptions) =>
      withEngine(options, async (run) => {
        const { name, email, csv, out, algorithm, expires, passphrase: withPassphrase } = options;
        if (csv !== undefined)
          return generateFromList(csv, { algorithm, expires: asExpiry(expires) }, out, run);
        if (name === undefined || email === undefined) throw new UsageError("cli.whoseKey");
        const { key } = await run.call("keys.generate", {
          name,
          email,
          algorithm,
          withPassphrase,
          expires: asExpiry(expires),
        });
        const address = key.userIds[0]?.email ?? email;
        const { entries } = await run.call("keys.index", { onlyOwn: true });
        const others = entries.filter(
          (each) => each.fingerprint !== key.fingerprint && serves(each, address),
        );
        run.print(key, () => [
          t("cli.generated"),
          ...keyLines(key),
          ...others.map(({ fingerprint }) => t("cli.generated.another", { id: fingerprint, address })),
          "",
          t("cli.generated.next", { id: key.fingerprint }),
        ]);
      }),
    );

  addCommand(keys, "request", "help.request")
    .option("--name <name>", t("help.name"))
    .requiredOption("--email <address>", t("help.email"))
    .option("--field <name=value>", t("help.field"), repeatable)
    .addOption(new Option("--algorithm <name>", t("help.requestAlgorithm")).choices(RequestAlgorithm.options))
    .addOption(new Option("--only <use>", t("help.onlyUse")).choices(KeyUse.options))
    .option("--no-passphrase", t("help.noPassphrase"))
    .action((options: RequestOptions) =>
      withEngine(options, async (run) => {
        const { name, email, field = [], algorithm, only, passphrase: withPassphrase } = options;
        const subject = [...(name === undefined ? [] : [`CN=${name}`]), ...field].map(fieldIn);
        const request = await run.call("keys.request", {
          email,
          subject,
          algorithm,
          uses: only && [only],
          withPassphrase,
        });
        run.print(request, () => [request.pem.trimEnd()]);
      }),
    );

  addCommand(keys, "requests", "help.requests").action((options: CommonOptions) =>
    withEngine(options, async (run) => {
      const { requests } = await run.call("keys.index", {});
      run.print({ requests }, () =>
        requests.flatMap(({ id, subject, email, pem }) => [id, `  ${subject} <${email}>`, pem]),
      );
    }),
  );

  addCommand(keys, "delete-request <id>", "help.deleteRequest").action((id: string, options: CommonOptions) =>
    withEngine(options, async (run) =>
      run.print(await run.call("keys.deleteRequest", { id }), () => [t("manager.deleted")]),
    ),
  );
}

function fieldIn(text: string): { name: NameField; value: string } {
  const [, given = "", value = ""] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const name = NameField.safeParse(given.trim().toUpperCase()).data;
  if (!name) throw new UsageError("cli.badField", { text, names: NameField.options.join(", ") });
  return { name, value };
}
