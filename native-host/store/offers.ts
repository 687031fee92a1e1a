import { randomUUID } from "node:crypto";
import { z } from "zod";
import { Intent } from "../../shared/protocol/file-methods.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

const LIFE_MS = 60 * 60 * 1000;

const Offer = z.object({ paths: z.array(z.string()), intent: Intent, expires: z.number() });
export type Offer = z.infer<typeof Offer>;

/** Files that the command line has handed to a page, which cannot name any by itself. */
export class Offers {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("offers", { encoding: "json" });
  }

  add(offer: Omit<Offer, "expires">): string {
    const id = randomUUID();
    this.#table.transactionSync(() => {
      for (const old of [...this.#table.getKeys()]) if (!this.#live(old)) this.#table.removeSync(old);
      this.#table.putSync(id, { ...offer, expires: Date.now() + LIFE_MS });
    });
    return id;
  }

  find(id: string): Offer | undefined {
    this.#table.resetReadTxn();
    return this.#live(id);
  }

  #live(id: string): Offer | undefined {
    const offer = ifPresent(Offer, this.#table.get(id));
    return offer && offer.expires > Date.now() ? offer : undefined;
  }
}
