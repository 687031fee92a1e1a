import { setTimeout as pause } from "node:timers/promises";

/** Looking takes time from what is being waited for, so the pauses grow with the wait. */
const PAUSE_MS = { least: 60, most: 300 };

/** Waits until `probe` gives something truthy. A probe that throws counts as not yet. */
export async function until<T>(
  what: string,
  probe: () => T | Promise<T>,
  timeoutMs = 30_000,
): Promise<NonNullable<Exclude<T, false>>> {
  const start = Date.now();
  let cause: unknown;
  do {
    try {
      const value = await probe();
      if (value) return value as NonNullable<Exclude<T, false>>;
    } catch (error) {
      cause = error;
    }
    await pause(Math.min(PAUSE_MS.least + (Date.now() - start) / 5, PAUSE_MS.most));
  } while (Date.now() < start + timeoutMs);
  throw new Error(`gave up waiting for ${what}`, { cause });
}
