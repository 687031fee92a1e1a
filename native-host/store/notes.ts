import { Notes } from "../../shared/keys/notes.ts";
import type { Table, Tables } from "./tables.ts";

export class NoteRecords {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("notes", { encoding: "json" });
  }

  on(fingerprint: string): Notes {
    return Notes.parse(this.#table.get(fingerprint) ?? {});
  }

  change(fingerprint: string, changes: Partial<Notes>): void {
    this.#table.transactionSync(() =>
      this.#table.putSync(fingerprint, { ...this.on(fingerprint), ...changes }),
    );
  }

  remove(fingerprint: string): void {
    this.#table.removeSync(fingerprint);
  }
}
