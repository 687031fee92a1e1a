/**
 * The store's file, made safe for several processes.
 *
 * A process that opens the file has lmdb set the shared number of the last transaction, without the write lock. If
 * another commits at that moment, the number goes back, and the next writer overwrites what was committed (LMDB's
 * ITS#9496, which this binding still has). So opening and writing take turns. Their lock is the write lock of a
 * second file, which stays empty: the system frees it when its holder is killed.
 */
import { truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { ABORT, type Database, type DatabaseOptions, type Key, type RootDatabase } from "lmdb";
import { messageOf } from "../../shared/base/refusal.ts";
import { openFile } from "./open-file.ts";

type Reading = "get" | "doesExist" | "getKeys" | "getRange" | "getValues" | "resetReadTxn";

export interface Table<Value, Name extends Key = string> extends Pick<Database<Value, Name>, Reading> {
  putSync(name: Name, value: Value): void;
  /** `value` picks one of several under the same name. */
  removeSync(name: Name, value?: Value): boolean;
  /** It spans all tables. */
  transactionSync<T>(work: () => T): T;
}

/** It holds nothing, so a damaged one is made anew. */
function openLock(path: string): RootDatabase {
  try {
    return openFile(path);
  } catch (error) {
    if (!/MDB_(INVALID|VERSION_MISMATCH)/.test(messageOf(error))) throw error;
    truncateSync(path);
    return openFile(path);
  }
}

export class Tables {
  readonly #lock: RootDatabase;
  readonly #root: RootDatabase;
  #hasTurn = false;

  constructor(file: string) {
    this.#lock = openLock(join(dirname(file), "turns.mdb"));
    this.#root = this.#inTurn(() => openFile(file));
  }

  open<Value, Name extends Key = string>(name: string, options: DatabaseOptions): Table<Value, Name> {
    const table = this.#inTurn(() => this.#root.openDB<Value, Name>(name, options));
    return {
      get: table.get.bind(table),
      doesExist: table.doesExist.bind(table),
      getKeys: table.getKeys.bind(table),
      getRange: table.getRange.bind(table),
      getValues: table.getValues.bind(table),
      resetReadTxn: table.resetReadTxn.bind(table),
      putSync: (key, value) => this.#inTurn(() => table.putSync(key, value)),
      removeSync: (key, value) =>
        this.#inTurn(() => (value === undefined ? table.removeSync(key) : table.removeSync(key, value))),
      transactionSync: (work) => this.transactionSync(work),
    };
  }

  transactionSync<T>(work: () => T): T {
    return this.#inTurn(() => this.#root.transactionSync(work));
  }

  #inTurn<T>(work: () => T): T {
    if (this.#hasTurn) return work();
    let result!: T;
    this.#hasTurn = true;
    try {
      this.#lock.transactionSync(() => {
        result = work();
        return ABORT;
      });
    } finally {
      this.#hasTurn = false;
    }
    return result;
  }

  async close(): Promise<void> {
    await this.#root.close();
    await this.#lock.close();
  }
}
