import { z } from "zod";
import { Notice } from "../../shared/trust/standing.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

const Plan = z.object({
  /** The backups' key and the packet that holds it under the password, which itself is kept nowhere. */
  key: z.hex(),
  slot: z.hex(),
  /** When one is due. A process that begins one moves this first, so that no other does too. */
  next: z.iso.datetime(),
  last: z.iso.datetime().nullable(),
  failure: Notice.nullable(),
});
export type Plan = z.infer<typeof Plan>;

/** There while daily backups are on. */
export class BackupPlan {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("backups", { encoding: "json" });
  }

  get(): Plan | undefined {
    return ifPresent(Plan, this.#table.get("daily"));
  }

  set(plan: Plan | undefined): void {
    if (plan) this.#table.putSync("daily", plan);
    else this.#table.removeSync("daily");
  }

  /** Gives the plan as changed, or nothing if there is none or `change` declines. */
  update(change: (plan: Plan) => Partial<Plan> | false): Plan | undefined {
    return this.#table.transactionSync(() => {
      const plan = this.get();
      const changes = plan && change(plan);
      if (changes) this.set({ ...plan, ...changes });
      return changes ? this.get() : undefined;
    });
  }
}
