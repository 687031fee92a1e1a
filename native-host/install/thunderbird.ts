/** Tells Thunderbird where the host is. */
import { execFile } from "node:child_process";
import { chmod, mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, posix, win32 } from "node:path";
import { promisify } from "node:util";
import { messageOf, Refusal } from "../../shared/base/refusal.ts";
import { EXTENSION_ID, HOST_NAME } from "../../shared/protocol/messages.ts";
import { makePrivateFolder } from "../store/home.ts";
import type { System, TextFile } from "./system.ts";

export interface Registration {
  /** Thunderbird starts a program with no arguments of our choosing and perhaps no `node` on its PATH. */
  readonly launcher: TextFile;
  readonly manifest: TextFile;
  /** Windows finds the manifest through the registry. */
  readonly registryKey: string | null;
}

export function registrationFor(system: System): Registration {
  const isWindows = system.platform === "win32";
  const launcher = isWindows ? batchLauncher(system) : shellLauncher(system);
  const manifest = {
    name: HOST_NAME,
    description: "Sealpost",
    type: "stdio",
    path: launcher.path,
    allowed_extensions: [EXTENSION_ID],
  };
  return {
    launcher,
    manifest: { path: manifestPath(system), text: `${JSON.stringify(manifest, null, 2)}\n` },
    registryKey: isWindows ? `HKCU\\Software\\Mozilla\\NativeMessagingHosts\\${HOST_NAME}` : null,
  };
}

function manifestPath({ platform, home, dataFolder }: System): string {
  const file = `${HOST_NAME}.json`;
  if (platform === "win32") return win32.join(dataFolder, file);
  // Unlike Firefox, Thunderbird does not look under "Application Support".
  return posix.join(
    home,
    platform === "darwin" ? "Library/Mozilla/NativeMessagingHosts" : ".mozilla/native-messaging-hosts",
    file,
  );
}

function shellLauncher({ dataFolder, node, script }: System): TextFile {
  const quote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  return {
    path: posix.join(dataFolder, "thunderbird-host"),
    text: `#!/bin/sh\nSEALPOST_HOME=${quote(dataFolder)} exec ${quote(node)} ${quote(script)} native-messaging\n`,
  };
}

function batchLauncher({ dataFolder, node, script }: System): TextFile {
  const quote = (word: string): string => `"${word.replaceAll("%", "%%")}"`;
  const lines = [
    "@echo off",
    // Paths hold the user's name, which need not be ASCII.
    "chcp 65001 >nul <nul",
    `set ${quote(`SEALPOST_HOME=${dataFolder}`)}`,
    `${quote(node)} ${quote(script)} native-messaging`,
  ];
  return { path: win32.join(dataFolder, "thunderbird-host.cmd"), text: `${lines.join("\r\n")}\r\n` };
}

const run = promisify(execFile);

/** Can be repeated. Returns the manifest's path. */
export async function register(system: System): Promise<string> {
  const { launcher, manifest, registryKey } = registrationFor(system);
  try {
    makePrivateFolder(system.dataFolder);
    await writeFile(launcher.path, launcher.text);
    await chmod(launcher.path, 0o700);
    await mkdir(dirname(manifest.path), { recursive: true });
    await writeFile(manifest.path, manifest.text);
    if (registryKey) await run("reg", ["add", registryKey, "/ve", "/d", manifest.path, "/f"]);
  } catch (error) {
    throw new Refusal("install.failed", { detail: messageOf(error) });
  }
  return manifest.path;
}

/** Leaves the keys where they are. */
export async function unregister(system: System): Promise<void> {
  const { launcher, manifest, registryKey } = registrationFor(system);
  await rm(manifest.path, { force: true });
  await rm(launcher.path, { force: true });
  // Fails when the key is already gone.
  if (registryKey) await run("reg", ["delete", registryKey, "/f"]).catch(() => undefined);
}
