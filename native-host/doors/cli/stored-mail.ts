/** What `decrypt` and `search` have in common. */
import { realpath } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { Refusal } from "../../../shared/base/refusal.ts";
import { printable } from "../../../shared/base/text.ts";
import { sourceHolding, sourcesAt, type Source } from "../../mailbox/sources.ts";
import { systemReason } from "../../system/failure.ts";
import { UsageError } from "./invocation.ts";

export const STANDARD_INPUT = "-";

/** Everything is found before anything is done. A file that two paths lead to counts once. */
export async function sourcesOf(paths: readonly string[]): Promise<Source[]> {
  const sources = new Map<string, Source>();
  for (const path of new Set(paths)) {
    try {
      if (path === STANDARD_INPUT) {
        sources.set(path, sourceHolding(await buffer(process.stdin), path));
        continue;
      }
      const found = await sourcesAt(path);
      if (found.length === 0) throw new Refusal("archive.noMail", { folder: path });
      for (const source of found) sources.set(await realpath(source.path), source);
    } catch (error) {
      if (error instanceof Refusal) throw new UsageError(error.code, error.values);
      throw cannotRead(error instanceof Error && "path" in error ? String(error.path) : path, error);
    }
  }
  return [...sources.values()];
}

export function cannotRead(file: string, error: unknown): UsageError {
  return new UsageError("cli.cannotRead", { file: printable(file), detail: systemReason(error) });
}

export function placeOf(path: string, number: number | null): string {
  return printable(number === null ? path : `${path} #${number}`);
}

/** Gives a check that throws once the user has pressed Ctrl-C. A second Ctrl-C ends the process at once. */
export function interruption(): () => void {
  let isInterrupted = false;
  process.once("SIGINT", () => (isInterrupted = true));
  return () => {
    if (isInterrupted) throw new Refusal("archive.stopped");
  };
}
