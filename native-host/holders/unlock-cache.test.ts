import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Settings } from "../../shared/policy/settings.ts";
import { UnlockCache } from "./unlock-cache.ts";

const MINUTE = 60_000;
const keys = new Map();

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function unlocked() {
  const cache = new UnlockCache();
  await cache.unlock("A", Settings.parse({})["passphrase.cacheMinutes"], async () => keys);
  return cache;
}

test("a key stays unlocked for ten minutes, and using it does not extend them", async () => {
  const cache = await unlocked();
  vi.advanceTimersByTime(10 * MINUTE - 1);
  expect(cache.get("A")).toBe(keys);
  vi.advanceTimersByTime(1);
  expect(cache.get("A")).toBeUndefined();
});

test("time asleep counts, although no timer ran", async () => {
  const cache = await unlocked();
  vi.setSystemTime(Date.now() + 11 * MINUTE);
  expect(cache.get("A")).toBeUndefined();
});

test("locking overtakes an unlocking that is under way", async () => {
  const cache = new UnlockCache();
  let finish;
  const before = cache.unlock("A", 10, () => new Promise((resolve) => (finish = resolve)));
  cache.lock();
  const after = cache.unlock("A", 10, () => Promise.reject(new Error("asked anew")));
  finish(keys);
  await expect(after).rejects.toThrow("asked anew");
  expect(await before).toBe(keys);
  expect(cache.get("A")).toBeUndefined();
});
