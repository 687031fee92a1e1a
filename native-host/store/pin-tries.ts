import { z } from "zod";
import { isOwnProcess } from "../system/processes.ts";
import type { Table, Tables } from "./tables.ts";

/** Longer than a PIN pad waits. A process ID may be used again, so it is not enough to see that one is alive. */
const LONGEST_CLAIM_MS = 5 * 60_000;

const Claim = z.object({ pid: z.int(), until: z.number() }).optional();

/** What Sealpost's processes must agree on, so that between them they never spend a card's last try. It holds no PIN. */
export class PinTries {
  readonly #table: Table<unknown, [string, string]>;

  constructor(tables: Tables) {
    this.#table = tables.open("pinTries", { encoding: "json" });
  }

  /** The right to try a PIN on this card. False while someone else has it. */
  claim(card: string): boolean {
    return this.#table.transactionSync(() => {
      const other = Claim.parse(this.#table.get(["claim", card]));
      if (other && Date.now() < other.until && isOwnProcess(other.pid)) return false;
      this.#table.putSync(["claim", card], { pid: process.pid, until: Date.now() + LONGEST_CLAIM_MS });
      return true;
    });
  }

  release(card: string): void {
    this.#table.removeSync(["claim", card]);
  }

  /** Wrong PINs since the last right one. */
  misses(card: string): number {
    this.#table.resetReadTxn();
    return z.int().parse(this.#table.get(["misses", card]) ?? 0);
  }

  setMisses(card: string, count: number): void {
    if (count > 0) this.#table.putSync(["misses", card], count);
    else this.#table.removeSync(["misses", card]);
  }
}
