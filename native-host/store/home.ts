import { chmodSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** The folder for this user's keys and settings. On Windows it is the local one: lmdb must not be on a roaming share. */
export function dataFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env.SEALPOST_HOME) return resolve(env.SEALPOST_HOME);
  if (process.platform === "win32")
    return join(env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local"), "Sealpost");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Sealpost");
  return join(env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "sealpost");
}

/** Creates the folder, or tightens one that exists, so that only this user can enter it. */
export function makePrivateFolder(path: string): void {
  mkdirSync(path, { recursive: true, mode: 0o700 });
  chmodSync(path, 0o700);
}
