/**
 * The server that runs without a terminal. It serves for as long as a file holds its process id, and is ended by
 * deleting that. A signal could hit another program that has the id by then.
 */
import { spawn } from "node:child_process";
import type { X509Certificate } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Refusal } from "../../shared/base/refusal.ts";
import { listenerOn } from "./port.ts";
import type { System } from "./system.ts";

export const IN_BACKGROUND = ["serve", "--background"] as const;

const LOOK_EVERY_MS = 500;
const POLL_MS = 100;
const STOP_WITHIN_MS = 5000;
const START_WITHIN_MS = 30_000;

function pidFile(dataFolder: string): string {
  return join(dataFolder, "serve.pid");
}

export function mayBeRunning({ dataFolder }: System): boolean {
  return existsSync(pidFile(dataFolder));
}

/** For the server itself. Ends when it is no longer wanted, or with `ended`. */
export async function whileWanted({ dataFolder }: System, ended: AbortSignal): Promise<void> {
  const file = pidFile(dataFolder);
  const isOurs = async (): Promise<boolean> =>
    (await readFile(file, "utf8").catch(() => "")) === String(process.pid);
  await writeFile(file, String(process.pid));
  while (await isOurs()) {
    await pause(LOOK_EVERY_MS, undefined, { signal: ended }).catch(() => undefined);
    if (ended.aborted && (await isOurs())) await rm(file, { force: true });
  }
}

/** A server that was started in a terminal stays. */
export async function stopServer(system: System, port: number): Promise<void> {
  if (!mayBeRunning(system)) return;
  await rm(pidFile(system.dataFolder), { force: true });
  await waitFor(async () => (await listenerOn(port, undefined)) === "none", STOP_WITHIN_MS);
}

/** Replaces the one that is running, which has the pages, port and certificate of the time when it started. */
export async function restartServer(
  system: System,
  port: number,
  certificate: X509Certificate,
): Promise<void> {
  const isServing = async (): Promise<boolean> => (await listenerOn(port, certificate)) === "sealpost";
  await stopServer(system, port);
  if (await isServing()) return;
  const { SEALPOST_POLICY: policy } = process.env;
  const server = spawn(system.node, [system.script, ...IN_BACKGROUND], {
    // It must not keep the current folder in use, so its paths cannot be relative to that.
    cwd: system.dataFolder,
    env: { ...process.env, SEALPOST_HOME: system.dataFolder, SEALPOST_POLICY: policy && resolve(policy) },
    detached: true,
    stdio: "ignore",
    windowsHide: true,
  });
  server.on("error", () => undefined).unref();
  await waitFor(
    async () => server.exitCode !== null || (mayBeRunning(system) && isServing()),
    START_WITHIN_MS,
  );
  if (!(await isServing())) throw new Refusal("install.notStarted");
}

async function waitFor(isDone: () => Promise<boolean>, limitMs: number): Promise<void> {
  const deadline = Date.now() + limitMs;
  while (!(await isDone()) && Date.now() < deadline) await pause(POLL_MS);
}
