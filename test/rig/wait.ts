import { setTimeout as pause } from "node:timers/promises";

const POLL_MS = 50;

/** Waits until `probe` gives something truthy. A probe that throws counts as not yet. */
export async function until<T>(
  what: string,
  probe: () => T | Promise<T>,
  timeoutMs = 30_000,
): Promise<NonNullable<Exclude<T, false>>> {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  do {
    try {
      const value = await probe();
      if (value) return value as NonNullable<Exclude<T, false>>;
    } catch (error) {
      cause = error;
    }
    await pause(POLL_MS);
  } while (Date.now() < deadline);
  throw new Error(`gave up waiting for ${what}`, { cause });
}
