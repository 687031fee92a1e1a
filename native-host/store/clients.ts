import { createHash, randomBytes } from "node:crypto";
import { z } from "zod";
import type { Table, Tables } from "./tables.ts";

const Client = z.object({ id: z.string(), name: z.string(), paired: z.iso.datetime() });
export type Client = z.infer<typeof Client>;

/** The web clients that the user has paired. Only a hash of each token is kept. */
export class Clients {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("clients", { encoding: "json" });
  }

  /** Returns the token. */
  add(name: string): string {
    const token = randomBytes(32).toString("base64url");
    const client: Client = { id: hashOf(token).slice(0, 8), name, paired: new Date().toISOString() };
    this.#table.putSync(hashOf(token), client);
    return token;
  }

  has(token: string): boolean {
    // Another process may have revoked it a moment ago.
    this.#table.resetReadTxn();
    return this.#table.doesExist(hashOf(token));
  }

  all(): Client[] {
    return [...this.#table.getRange().map(({ value }) => Client.parse(value))];
  }

  /** False when there is no such client. */
  revoke(id: string): boolean {
    const found = [...this.#table.getRange()].find(({ value }) => Client.parse(value).id === id);
    return found !== undefined && this.#table.removeSync(found.key);
  }
}

function hashOf(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}
