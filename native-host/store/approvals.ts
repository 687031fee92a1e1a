import { randomInt } from "node:crypto";
import { z } from "zod";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

const Approval = z.object({ description: z.string(), expires: z.number(), isGiven: z.boolean() });
type Approval = z.infer<typeof Approval>;

/** From a code as people type it. */
export function normalCode(typed: string): string {
  return typed
    .replace(/\D/g, "")
    .slice(0, 20)
    .replace(/^\d{4}/, "$&-");
}

/** Questions that a server has open, for `sealpost approve` to answer. Only the user can write to the store. */
export class Approvals {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("approvals", { encoding: "json" });
  }

  /** Returns the question's code, which `describe` is given too. */
  open(describe: (code: string) => string, lifeMs: number): string {
    return this.#table.transactionSync(() => {
      for (const code of [...this.#table.getKeys()]) if (!this.#live(code)) this.close(code);
      let code: string;
      do code = normalCode(String(randomInt(10 ** 7, 10 ** 8)));
      while (this.#table.doesExist(code));
      this.#table.putSync(code, {
        description: describe(code),
        expires: Date.now() + lifeMs,
        isGiven: false,
      });
      return code;
    });
  }

  /** Undefined once it is closed or has expired. */
  find(code: string): Approval | undefined {
    this.#table.resetReadTxn();
    return this.#live(code);
  }

  /** False when the question is no longer open. */
  give(code: string): boolean {
    return this.#table.transactionSync(() => {
      const approval = this.#live(code);
      if (approval) this.#table.putSync(code, { ...approval, isGiven: true });
      return approval !== undefined;
    });
  }

  close(code: string): void {
    this.#table.removeSync(code);
  }

  #live(code: string): Approval | undefined {
    const approval = ifPresent(Approval, this.#table.get(code));
    return approval && Date.now() < approval.expires ? approval : undefined;
  }
}
