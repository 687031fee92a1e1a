import { spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A throw-away folder, and the processes that work in it. Disposing of it ends and removes them all. */
export class Scratch {
  readonly path = mkdtempSync(join(tmpdir(), "sealpost-"));
  readonly #cleanUps: (() => unknown)[] = [];

  constructor() {
    // Dovecot, started by root, works as another user.
    chmodSync(this.path, 0o711);
  }

  folder(...names: string[]): string {
    const path = join(this.path, ...names);
    mkdirSync(path, { recursive: true });
    return path;
  }

  /** A new folder that only this user can enter. */
  privateFolder(prefix: string): string {
    return mkdtempSync(join(this.path, `${prefix}-`));
  }

  defer(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  start(program: string, args: readonly string[], options: SpawnOptions = {}): ChildProcess {
    const child = spawn(program, args, { stdio: "ignore", ...options });
    const exited = once(child, "exit").catch(() => undefined);
    this.defer(async () => {
      const impatience = setTimeout(() => child.kill("SIGKILL"), 5000);
      child.kill();
      await exited;
      clearTimeout(impatience);
    });
    return child;
  }

  async dispose(): Promise<void> {
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) await cleanUp();
    rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return tolerant(() => filesBelow(path)) ?? [];
    return entry.isFile() ? [path] : [];
  });
}

export function findTexts(folder: string, texts: string[]): { text: string; file: string }[] {
  return textsIn(filesBelow(folder), texts);
}

/** Where each text is found: plainly, in UTF-16, or in base64 at any of its three alignments. */
export function textsIn(files: string[], texts: string[]): { text: string; file: string }[] {
  const formsOf = (text: string): string[] => [
    text,
    ...[0, 1, 2].map((shift) => btoa(" ".repeat(shift) + text).slice(4, -4)),
  ];
  return files.flatMap((file) => {
    const content = tolerant(() => readFileSync(file, "latin1")) ?? "";
    // Databases are mostly zeros, which are slow to take out one by one.
    const unwrapped = content.replace(/=?\r?\n|\0+/g, "");
    const found = texts.filter((text) => formsOf(text).some((form) => unwrapped.includes(form)));
    return found.map((text) => ({ text, file }));
  });
}

export function filesHolding(folder: string, text: string): string[] {
  return findTexts(folder, [text]).map(({ file }) => file);
}

/** Running programs delete files while they are being looked at. */
function tolerant<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}
