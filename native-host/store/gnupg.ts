import { z } from "zod";
import { OwnerTrust } from "../../shared/keys/certificate.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

const Gnupg = z.object({ gpgconf: z.string(), home: z.string() });
export type Gnupg = z.infer<typeof Gnupg>;

const AgentKey = z.object({
  keygrip: z.string().regex(/^[\dA-F]{40}$/),
  guard: z.enum(["none", "passphrase", "card"]),
});
export type AgentKey = z.infer<typeof AgentKey>;

const Adoption = Gnupg.extend({
  /** By the certificate's fingerprint, and then the key's. */
  keys: z.record(z.string(), z.record(z.string(), AgentKey)),
  /** As GnuPG had it, to tell a change there from one made here. */
  trust: z.record(z.string(), OwnerTrust),
});
export type Adoption = z.infer<typeof Adoption>;

/** What was last taken over from GnuPG. It names secrets, and holds none. */
export class GnupgRecord {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("gnupg", { encoding: "json" });
  }

  get(): Adoption | undefined {
    return ifPresent(Adoption, this.#table.get("adoption"));
  }

  forget(certificate: string): void {
    const adoption = this.get();
    const without = <T>(record: Record<string, T>): Record<string, T> =>
      Object.fromEntries(Object.entries(record).filter(([name]) => name !== certificate));
    if (adoption) this.set({ ...adoption, keys: without(adoption.keys), trust: without(adoption.trust) });
  }

  set(adoption: Adoption): void {
    this.#table.putSync("adoption", adoption);
  }
}
