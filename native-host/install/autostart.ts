/** Has the server start when this user logs in. None of it needs an administrator. */
import { execFile } from "node:child_process";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, posix, win32 } from "node:path";
import { promisify } from "node:util";
import { messageOf, Refusal } from "../../shared/base/refusal.ts";
import { IN_BACKGROUND } from "./background.ts";
import type { System, TextFile } from "./system.ts";
import { element, leaf, xmlFile } from "./xml.ts";

const RUN_VALUE = ["HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Run", "/v", "Sealpost"];
const AGENT = "sealpost.serve";

export interface Autostart extends TextFile {
  /** On Windows, what the registry runs. Elsewhere the file's place is enough. */
  readonly command: string | null;
}

export function autostartFor(system: System, env: NodeJS.ProcessEnv = process.env): Autostart {
  if (system.platform === "win32") return hiddenLauncher(system);
  return {
    ...(system.platform === "darwin" ? launchAgent(system) : desktopEntry(system, env)),
    command: null,
  };
}

function desktopEntry({ home, dataFolder, node, script }: System, env: NodeJS.ProcessEnv): TextFile {
  // A word is escaped once as an argument, and then again as the value of a key.
  const quote = (word: string): string =>
    `"${word.replace(/["`$\\]/g, "\\$&")}"`
      .replaceAll("\\", "\\\\")
      .replaceAll("\n", "\\n")
      .replaceAll("%", "%%");
  const command = ["env", ...[`SEALPOST_HOME=${dataFolder}`, node, script].map(quote), ...IN_BACKGROUND];
  const lines = ["[Desktop Entry]", "Type=Application", "Name=Sealpost", `Exec=${command.join(" ")}`];
  return {
    path: posix.join(env.XDG_CONFIG_HOME || posix.join(home, ".config"), "autostart/sealpost.desktop"),
    text: `${lines.join("\n")}\n`,
  };
}

function launchAgent({ home, dataFolder, node, script }: System): TextFile {
  const words = [node, script, ...IN_BACKGROUND].map((word) => leaf("string", word));
  const entries = Object.entries({
    Label: leaf("string", AGENT),
    ProgramArguments: element("array", {}, ...words),
    EnvironmentVariables: element("dict", {}, leaf("key", "SEALPOST_HOME"), leaf("string", dataFolder)),
    RunAtLoad: element("true"),
  }).flatMap(([key, value]) => [leaf("key", key), value]);
  return {
    path: posix.join(home, "Library/LaunchAgents", `${AGENT}.plist`),
    text: xmlFile(element("plist", { version: "1.0" }, element("dict", {}, ...entries))),
  };
}

/** Started directly, node.exe opens a console, and closing that would end the server. The script host has none. */
function hiddenLauncher({ dataFolder, node, script }: System): Autostart {
  // The script host reads the file in the system's code page.
  const literal = (text: string): string =>
    JSON.stringify(text).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  // Run expands whatever stands between percent signs, once. So the paths reach it as variables.
  const variables = { SEALPOST_HOME: dataFolder, SEALPOST_NODE: node, SEALPOST_SCRIPT: script };
  const lines = [
    'var shell = new ActiveXObject("WScript.Shell");',
    'var variables = shell.Environment("Process");',
    ...Object.entries(variables).map(([name, value]) => `variables.Item("${name}") = ${literal(value)};`),
    `shell.Run('"%SEALPOST_NODE%" "%SEALPOST_SCRIPT%" ${IN_BACKGROUND.join(" ")}', 0, false);`,
  ];
  const path = win32.join(dataFolder, "serve-at-login.js");
  return { path, text: `${lines.join("\r\n")}\r\n`, command: `wscript.exe //B //E:JScript "${path}"` };
}

const reg = (...args: string[]): Promise<unknown> => promisify(execFile)("reg", args);

/** Can be repeated. Returns the file's path. */
export async function addAutostart(system: System): Promise<string> {
  const { path, text, command } = autostartFor(system);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text, { mode: 0o644 });
    if (command) await reg("add", ...RUN_VALUE, "/d", command, "/f");
  } catch (error) {
    throw new Refusal("install.noAutostart", { path, detail: messageOf(error) });
  }
  return path;
}

export async function hasAutostart(system: System): Promise<boolean> {
  const { path, text, command } = autostartFor(system);
  try {
    if (command) await reg("query", ...RUN_VALUE);
    return (await readFile(path, "utf8")) === text;
  } catch {
    return false;
  }
}

export async function removeAutostart(system: System): Promise<void> {
  const { path, command } = autostartFor(system);
  await rm(path, { force: true });
  // Fails when the value is already gone.
  if (command) await reg("delete", ...RUN_VALUE, "/f").catch(() => undefined);
}
