import { Option, type Command } from "commander";
import type { Assignment } from "../../../shared/keys/assignment.ts";
import { groupedFingerprint, Protocol, PROTOCOL_NAMES } from "../../../shared/keys/certificate.ts";
import { addCommand, withEngine } from "./command.ts";
import { t, type CommonOptions, type Invocation } from "./invocation.ts";

export function addAssignmentCommands(program: Command): void {
  for (const family of ["overrides", "groups"] as const) {
    const parent = program.command(family).description(t(`help.${family}`));

    addCommand(parent, "list", "help.assignments.list").action((options: CommonOptions) =>
      withEngine(options, async (run) => {
        print(run, await run.call(`${family}.list`, {}));
      }),
    );

    const set = addCommand(parent, "set <address> <ids...>", "help.assignments.set").action(
      (address: string, ids: string[], { protocol, ...options }: CommonOptions & { protocol?: Protocol }) =>
        withEngine(options, async (run) => {
          print(run, await run.call(`${family}.set`, { address, ids, ...(protocol && { protocol }) }));
        }),
    );
    if (family === "overrides")
      set.addOption(new Option("--protocol <name>", t("help.onlyProtocol")).choices(Protocol.options));

    addCommand(parent, "remove <address>", "help.assignments.remove").action(
      (address: string, options: CommonOptions) =>
        withEngine(options, async (run) => {
          print(run, await run.call(`${family}.remove`, { address }));
        }),
    );
  }
}

function print(run: Invocation, result: { assignments: readonly Assignment[] }): void {
  run.print(result, () =>
    result.assignments.flatMap(({ address, protocol, fingerprints }) => [
      protocol ? `${address} (${PROTOCOL_NAMES[protocol]})` : address,
      ...fingerprints.map((fingerprint) => `  ${groupedFingerprint(fingerprint)}`),
    ]),
  );
}
