import type { Command } from "commander";
import { Refusal } from "../../../shared/base/refusal.ts";
import { examine } from "../../install/doctor.ts";
import { register, thisSystem, unregister } from "../../install/thunderbird.ts";
import { dataFolder } from "../../store/home.ts";
import { addOnFile } from "../../system/package.ts";
import { addCommand, withEngine } from "./command.ts";
import { t, UsageError, type CommonOptions } from "./invocation.ts";

const MARKS = { ok: "ok  ", note: "note", failed: "FAIL" } as const;

export function addSetupCommands(program: Command): void {
  addCommand(program, "install", "help.install")
    .option("--thunderbird", t("help.thunderbird"))
    .action((options: CommonOptions & { thunderbird?: boolean }) =>
      withEngine(options, async (run) => {
        if (!options.thunderbird) throw new UsageError("cli.sayClient");
        const result = { manifest: await register(thisSystem()), addOn: addOnFile() };
        run.print(result, () => [t("cli.installed", result)]);
      }),
    );

  addCommand(program, "uninstall", "help.uninstall")
    .option("--thunderbird", t("help.thunderbird"))
    .action((options: CommonOptions & { thunderbird?: boolean }) =>
      withEngine(options, async (run) => {
        await unregister(thisSystem());
        if (!options.thunderbird) {
          await (await import("../../install/browser-trust.ts")).removeCertificate(thisSystem());
          const { clients } = run.host.store;
          for (const { id } of clients.all()) clients.revoke(id);
        }
        const result = { folder: dataFolder() };
        run.print(result, () => [t("cli.uninstalled", result)]);
      }),
    );

  addCommand(program, "doctor", "help.doctor").action((options: CommonOptions) =>
    withEngine(options, async (run) => {
      const checks = await examine(run, t);
      run.print({ checks }, () => checks.map(({ status, message }) => `${MARKS[status]}  ${message}`));
      const failed = checks.filter(({ status }) => status === "failed");
      if (failed.length > 0)
        throw new Refusal("doctor.failed", { checks: failed.map(({ check }) => check).join(", ") });
    }),
  );

  const settings = program.command("settings").description(t("help.settings"));

  addCommand(settings, "list", "help.settingsList").action((options: CommonOptions) =>
    withEngine(options, async (run) => {
      const values = await run.call("settings.get", {});
      const { names } = await run.call("settings.locked", {});
      const line = ([name, value]: [string, unknown]): string =>
        `${name} = ${String(value)} ${names.includes(name) ? t("cli.managed") : ""}`;
      run.print(values, () => Object.entries(values).map((entry) => line(entry).trimEnd()));
    }),
  );

  addCommand(settings, "set <name> <value>", "help.settingsSet").action(
    (name: string, text: string, options: CommonOptions) =>
      withEngine(options, async (run) => {
        const current: unknown = Reflect.get(await run.call("settings.get", {}), name);
        const value = typeof current === "string" ? text : typed(text);
        run.print(await run.call("settings.set", { name, value }), () => [`${name} = ${text}`]);
      }),
  );
}

function typed(text: string): string | number | boolean {
  if (text === "true" || text === "false") return text === "true";
  return /^\d+$/.test(text) ? Number(text) : text;
}
