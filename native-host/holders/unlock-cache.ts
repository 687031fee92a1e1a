import type { PrivateKey } from "../../shared/keys/holder.ts";

/** The unlocked keys of one certificate, by fingerprint. Null stands for an algorithm that cannot be used. */
export type UnlockedKeys = ReadonlyMap<string, PrivateKey | null>;

/** Keeps unlocked keys, never the passphrase, for a fixed time after it was typed. */
export class UnlockCache {
  readonly #entries = new Map<string, { keys: UnlockedKeys; until: number; timer: NodeJS.Timeout }>();
  readonly #underWay = new Map<string, Promise<UnlockedKeys>>();

  get(certificate: string): UnlockedKeys | undefined {
    // Timers stand still while a laptop sleeps, so the clock has the last word.
    const entry = this.#entries.get(certificate);
    return entry && Date.now() < entry.until ? entry.keys : undefined;
  }

  /** Callers who come while the user is being asked share that one prompt. */
  unlock(certificate: string, minutes: number, work: () => Promise<UnlockedKeys>): Promise<UnlockedKeys> {
    // After `lock`, the keys go only to those who were already waiting for them.
    const isCurrent = (): boolean => this.#underWay.get(certificate) === unlocking;
    const unlocking: Promise<UnlockedKeys> =
      this.#underWay.get(certificate) ??
      work()
        .then((keys) => (isCurrent() ? this.#keep(certificate, keys, minutes * 60_000) : keys))
        .finally(() => isCurrent() && this.#underWay.delete(certificate));
    this.#underWay.set(certificate, unlocking);
    return unlocking;
  }

  #keep(certificate: string, keys: UnlockedKeys, lifeMs: number): UnlockedKeys {
    clearTimeout(this.#entries.get(certificate)?.timer);
    const timer = setTimeout(() => this.#entries.delete(certificate), lifeMs).unref();
    this.#entries.set(certificate, { keys, until: Date.now() + lifeMs, timer });
    return keys;
  }

  lock(): void {
    for (const { timer } of this.#entries.values()) clearTimeout(timer);
    this.#entries.clear();
    this.#underWay.clear();
  }
}
