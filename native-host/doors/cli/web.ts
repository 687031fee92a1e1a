/** The commands around the HTTPS door. They change who may use the engine, so they are not methods of it. */
import { once } from "node:events";
import { createInterface } from "node:readline/promises";
import type { Command } from "commander";
import { explain, Refusal } from "../../../shared/base/refusal.ts";
import { printable } from "../../../shared/base/text.ts";
import { ROUTES } from "../../../shared/protocol/web.ts";
import type { Identity } from "../../install/certificate.ts";
import { thisSystem } from "../../install/system.ts";
import { hostOrigin } from "../../site/files.ts";
import { normalCode } from "../../store/approvals.ts";
import { openInBrowser } from "../../system/browser.ts";
import { addCommand, withEngine } from "./command.ts";
import { complain, t, type CommonOptions, type Invocation } from "./invocation.ts";

export function addWebCommands(program: Command): void {
  addCommand(program, "serve", "help.serve")
    .option("--background", t("help.background"))
    .action((options: CommonOptions & { background?: boolean }) =>
      withEngine(options, async (run) => {
        const door = await doorOf(run);
        await serve(run, door, async (ended) => {
          run.print({ url: door.url }, () => [t("cli.serving", { url: door.url })]);
          if (!options.background) await once(ended, "abort");
          else await (await import("../../install/background.ts")).whileWanted(thisSystem(), ended);
        });
      }),
    );

  addCommand(program, "ui", "help.ui").action((options: CommonOptions) => withEngine(options, showUi));

  addCommand(program, "approve <code>", "help.approveCode")
    .option("--yes", t("help.yes"))
    .action((code: string, options: CommonOptions & { yes?: boolean }) =>
      withEngine(options, (run) => approve(run, code, options.yes ?? false)),
    );

  const clients = program.command("clients").description(t("help.clients"));
  const list = (run: Invocation): Promise<void> => {
    const all = run.host.store.clients.all();
    run.print({ clients: all }, () =>
      all.map(({ id, name, paired }) => t("cli.client", { id, name, date: new Date(paired) })),
    );
    return Promise.resolve();
  };
  addCommand(clients, "list", "help.assignments.list").action((options: CommonOptions) =>
    withEngine(options, list),
  );
  addCommand(clients, "revoke <id>", "help.revokeClient").action((id: string, options: CommonOptions) =>
    withEngine(options, (run) => {
      if (!run.host.store.clients.revoke(id)) throw new Refusal("pairing.noClient", { id: printable(id) });
      return list(run);
    }),
  );
}

interface Place {
  readonly port: number;
  readonly url: string;
  readonly identity: Identity;
}

// The modules for TLS are loaded late, since no other command needs them.
async function doorOf(run: Invocation): Promise<Place> {
  const port = (await run.call("settings.get", {}))["serve.port"];
  const { ensureIdentity } = await import("../../install/certificate.ts");
  return {
    port,
    url: `${hostOrigin(port)}${ROUTES.keys}`,
    identity: await ensureIdentity(thisSystem().dataFolder),
  };
}

/** For as long as `meanwhile` takes. Its signal says that the process was told to end. */
async function serve(
  run: Invocation,
  { port, identity }: Place,
  meanwhile: (ended: AbortSignal) => Promise<unknown>,
): Promise<void> {
  const { HttpsDoor } = await import("../https/server.ts");
  const door = new HttpsDoor(run.host, { port, identity: identity.pem, t });
  await door.open();
  const ending = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => ending.abort());
  await meanwhile(ending.signal).finally(() => door.close());
}

async function showUi(run: Invocation): Promise<void> {
  const door = await doorOf(run);
  const { url } = door;
  const { trustInBrowser } = await import("../../install/browser-trust.ts");
  const isNewlyTrusted = await trustInBrowser(thisSystem(), door.identity.certificate).catch(
    (error: unknown) => complain(explain(error, t).message),
  );
  const show = (id: "cli.serving" | "cli.opened"): void => {
    run.print({ url }, () => [...(isNewlyTrusted ? [t("cli.trusted")] : []), t(id, { url })]);
    openInBrowser(url);
  };
  const { listenerOn } = await import("../../install/port.ts");
  if ((await listenerOn(door.port, door.identity.certificate)) === "sealpost") show("cli.opened");
  else
    await serve(run, door, (ended) => {
      show("cli.serving");
      return once(ended, "abort");
    });
}

/** The code comes from a web page, which may lie about what it is for. So the question is shown here before it is answered. */
async function approve(run: Invocation, typed: string, isConfirmed: boolean): Promise<void> {
  const { approvals } = run.host.store;
  const code = normalCode(typed);
  const question = code ? approvals.find(code) : undefined;
  if (!question) throw new Refusal("pairing.noSuchCode");
  if (!isConfirmed && !(await agrees(question.description))) throw new Refusal("cancelled");
  if (!approvals.give(code)) throw new Refusal("pairing.noSuchCode");
  run.print({ approved: question.description }, () => [
    ...(isConfirmed ? [question.description] : []),
    t("cli.approved"),
  ]);
}

async function agrees(description: string): Promise<boolean> {
  if (!process.stdin.isTTY) throw new Refusal("cli.needsYes", { description });
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await Promise.race([
    terminal.question(`${description}\n${t("cli.yesOrNo")} `),
    once(terminal, "close"),
  ]).catch(() => "");
  terminal.close();
  return /^[yj]/i.test(String(answer));
}
