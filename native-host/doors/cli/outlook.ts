/** `install --outlook`, and its undoing. */
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { explain, Refusal } from "../../../shared/base/refusal.ts";
import { printable } from "../../../shared/base/text.ts";
import { Settings } from "../../../shared/policy/settings.ts";
import { addAutostart, removeAutostart } from "../../install/autostart.ts";
import { mayBeRunning, restartServer, stopServer } from "../../install/background.ts";
import { removeCertificate, trustInBrowser } from "../../install/browser-trust.ts";
import { ensureIdentity, RENEW_DAYS, storedIdentity } from "../../install/certificate.ts";
import { manifestPath, originsOf, outlookFolder, writeOutlookFiles } from "../../install/outlook/files.ts";
import { costsOf } from "../../install/outlook/manifest.ts";
import { VARIANTS } from "../../install/outlook/variants.ts";
import { listenerOn } from "../../install/port.ts";
import { thisSystem, type System } from "../../install/system.ts";
import { complain, t, UsageError, type Invocation } from "./invocation.ts";

export interface OutlookOptions {
  hosted?: string;
  start: boolean;
}

export interface Report {
  readonly result: object;
  readonly lines: readonly string[];
}

export async function installForOutlook(run: Invocation, { hosted, start }: OutlookOptions): Promise<Report> {
  const system = thisSystem();
  const wanted = hosted === undefined ? undefined : hostedOrigin(hosted);
  let settings = await run.call("settings.get", {});
  const port = settings["serve.port"];
  if (start) await checkPort(system, port);
  // Naming the address that policy has locked is no attempt to change it.
  if (wanted !== undefined && wanted !== originsOf(settings).pages)
    settings = await run.call("settings.set", { name: "outlook.pagesUrl", value: wanted });

  const origins = originsOf(settings);
  const { certificate } = await ensureIdentity(system.dataFolder, RENEW_DAYS);
  const pages = await writeOutlookFiles(system.dataFolder, origins);
  const autostart = await addAutostart(system);
  // The user can still import the certificate by hand, and then needs all the rest.
  const trusted = await trustInBrowser(system, certificate).then(
    () => true,
    (error: unknown) => (complain(explain(error, t).message), false),
  );
  if (start) await restartServer(system, port, certificate);

  const manifests = VARIANTS.map((variant) => [variant, manifestPath(system.dataFolder, variant)] as const);
  const url = origins.host;
  return {
    result: { url, manifests: Object.fromEntries(manifests), pages, autostart, trusted, started: start },
    lines: [
      ...(trusted ? [t("cli.trusted")] : []),
      t(start ? "cli.outlook.started" : "cli.outlook.notStarted", { url }),
      ...(pages ? ["", t("cli.outlook.upload", { folder: pages, url: origins.pages })] : []),
      ...(pages ? [t("manifest.cost.hosted")] : []),
      "",
      t("cli.outlook.choose"),
      ...manifests.flatMap(([variant, path]) => [
        "",
        path,
        ...costsOf(variant, origins, t).map((cost) => `  ${cost}`),
      ]),
      "",
      t("cli.outlook.next"),
    ],
  };
}

function hostedOrigin(url: string): string {
  if (url && Settings.shape["outlook.pagesUrl"].safeParse(url).success) return new URL(url).origin;
  throw new UsageError("cli.badPagesUrl", { url: printable(url) });
}

/** Before anything is written. A server of ours whose certificate has run out looks foreign, but can be replaced. */
async function checkPort(system: System, port: number): Promise<void> {
  const identity = await storedIdentity(system.dataFolder);
  if (!mayBeRunning(system) && (await listenerOn(port, identity?.certificate)) === "other")
    throw new Refusal("doctor.port.other", { port });
}

/** Also takes back what `sealpost ui` set up. Says whether there was an installation for Outlook. */
export async function uninstallWebDoor(run: Invocation): Promise<boolean> {
  const system = thisSystem();
  const folder = outlookFolder(system.dataFolder);
  const wasInstalled = existsSync(folder);
  const { clients } = run.host.store;
  for (const { id } of clients.all()) clients.revoke(id);
  await removeAutostart(system);
  await removeCertificate(system);
  await rm(folder, { recursive: true, force: true });
  if (mayBeRunning(system)) await stopServer(system, (await run.call("settings.get", {}))["serve.port"]);
  return wasInstalled;
}
