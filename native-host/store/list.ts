import { z } from "zod";
import type { Table, Tables } from "./tables.ts";

/** A table that holds one ordered list. */
export class StoredList<Item> {
  readonly #table: Table<unknown>;
  readonly #schema: z.ZodType<Item[]>;

  constructor(tables: Tables, name: string, item: z.ZodType<Item>) {
    this.#table = tables.open(name, { encoding: "json" });
    this.#schema = z.array(item);
  }

  all(): Item[] {
    return this.#schema.parse(this.#table.get("all") ?? []);
  }

  update(change: (all: Item[]) => Item[]): void {
    this.#table.transactionSync(() => this.#table.putSync("all", change(this.all())));
  }
}
