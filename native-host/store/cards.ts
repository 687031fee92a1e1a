import { z } from "zod";
import { keysOf, type Certificate, type KeyRef } from "../../shared/keys/certificate.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

const named = { serial: z.string(), name: z.string() };

export const Placement = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("openpgp"), ...named }),
  z.object({ kind: z.literal("pkcs11"), ...named, module: z.string(), keyId: z.hex() }),
]);
/** A card that has a key. */
export type Placement = z.infer<typeof Placement>;

const Placements = z.array(Placement).default([]);

const nameOf = ({ certificate, key }: KeyRef): string =>
  `${certificate.primary.fingerprint}/${key.fingerprint}`;

/** Which keys are on which cards, and the user's PKCS#11 modules. */
export class CardRecords {
  readonly #keys: Table<unknown>;
  readonly #modules: Table<unknown>;

  constructor(tables: Tables) {
    this.#keys = tables.open("cardKeys", { encoding: "json" });
    this.#modules = tables.open("cardModules", { encoding: "json" });
  }

  /** The newest first. */
  of(key: KeyRef): Placement[] {
    return ifPresent(Placements, this.#keys.get(nameOf(key))) ?? [];
  }

  /** `certificate` and `key` are fingerprints. */
  all(): { certificate: string; key: string; placement: Placement }[] {
    return [...this.#keys.getRange()].flatMap(({ key: name, value }) => {
      const [certificate = "", key = ""] = name.split("/");
      return Placements.parse(value).map((placement) => ({ certificate, key, placement }));
    });
  }

  add(key: KeyRef, placement: Placement): void {
    const others = this.of(key).filter(({ name }) => name !== placement.name);
    this.#keys.putSync(nameOf(key), [placement, ...others]);
  }

  /** `isGone` gets the fingerprint of the key too. Returns how many it has removed. */
  remove(isGone: (placement: Placement, key: string) => boolean): number {
    const gone = this.all().filter(({ placement, key }) => isGone(placement, key));
    for (const { certificate, key } of gone) {
      const name = `${certificate}/${key}`;
      const rest = Placements.parse(this.#keys.get(name)).filter((each) => !isGone(each, key));
      if (rest.length > 0) this.#keys.putSync(name, rest);
      else this.#keys.removeSync(name);
    }
    return gone.length;
  }

  forget(certificate: Certificate): void {
    for (const key of keysOf(certificate)) this.#keys.removeSync(nameOf({ certificate, key }));
  }

  modules(): string[] {
    return [...this.#modules.getKeys()];
  }

  addModule(path: string): void {
    this.#modules.putSync(path, {});
  }

  removeModule(path: string): boolean {
    return this.#modules.removeSync(path);
  }
}
