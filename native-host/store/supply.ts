import { z } from "zod";
import { Fingerprint } from "../../shared/keys/certificate.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

/** `list` is a hash of what the policy names, and `version` of the files' sizes and times. */
const Supply = z.object({ list: z.hex(), version: z.hex(), fingerprints: z.array(Fingerprint) });
type Supply = z.infer<typeof Supply>;

/** The certificates that were last taken from policy. */
export class SupplyRecord {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("meta", { encoding: "json" });
  }

  get(): Supply | undefined {
    return ifPresent(Supply, this.#table.get("supply"));
  }

  set(supply: Supply | undefined): void {
    if (supply) this.#table.putSync("supply", supply);
    else this.#table.removeSync("supply");
  }
}
