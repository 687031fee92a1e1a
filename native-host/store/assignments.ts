import { z } from "zod";
import { Assignment } from "../../shared/keys/assignment.ts";
import type { Table, Tables } from "./tables.ts";

const Record = z.array(Assignment).default([]);

/** Overrides and groups. An address has at most one of each kind for each protocol. */
export class Assignments {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("assignments", { encoding: "json" });
  }

  of(address: string): Assignment[] {
    return Record.parse(this.#table.get(address));
  }

  all(...kinds: Assignment["kind"][]): Assignment[] {
    return [...this.#table.getKeys()]
      .flatMap((address) => this.of(address))
      .filter(({ kind }) => kinds.includes(kind));
  }

  set(assignment: Assignment): void {
    const { address, kind, protocol } = assignment;
    this.#change(address, (all) => [
      ...all.filter((each) => each.kind !== kind || each.protocol !== protocol),
      assignment,
    ]);
  }

  remove(kind: Assignment["kind"], address: string): void {
    this.#change(address, (all) => all.filter((each) => each.kind !== kind));
  }

  /** An override that has no other key goes altogether. */
  dropFromOverrides(address: string, fingerprint: string): void {
    this.#change(address, (all) =>
      all.flatMap((each) => {
        if (each.kind !== "override") return [each];
        const fingerprints = each.fingerprints.filter((other) => other !== fingerprint);
        return fingerprints.length > 0 ? [{ ...each, fingerprints }] : [];
      }),
    );
  }

  #change(address: string, changed: (all: Assignment[]) => Assignment[]): void {
    this.#table.transactionSync(() => {
      const all = changed(this.of(address));
      if (all.length > 0) this.#table.putSync(address, all);
      else this.#table.removeSync(address);
    });
  }
}
