/** Autocrypt's two tables, both by canonical address. */
import { z } from "zod";
import { certificateIn, Peer, STRANGER, type Sighting } from "../../shared/autocrypt/peer.ts";
import type { Certificate } from "../../shared/keys/certificate.ts";
import { asciiAddress } from "../../shared/mime/address.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

/** What is left out follows the settings. */
export const AccountChoices = z.object({
  isOn: z.boolean().optional(),
  prefersEncryption: z.boolean().optional(),
});
export type AccountChoices = z.infer<typeof AccountChoices>;

export class Peers {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("peers", { encoding: "json" });
  }

  of(address: string): Peer | undefined {
    return ifPresent(Peer, this.#table.get(asciiAddress(address)));
  }

  all(): [string, Peer][] {
    return [...this.#table.getRange()].map(({ key, value }) => [key, Peer.parse(value)]);
  }

  /** Reading a mail again changes nothing, and then costs no write. */
  update(address: string, change: (peer: Peer) => Peer): void {
    const known = this.of(address) ?? STRANGER;
    if (JSON.stringify(Peer.parse(change(known))) === JSON.stringify(known)) return;
    this.#table.transactionSync(() =>
      this.#table.putSync(asciiAddress(address), change(this.of(address) ?? STRANGER)),
    );
  }

  remove(address: string): boolean {
    return this.#table.removeSync(asciiAddress(address));
  }

  keyWith(fingerprint: string): Certificate | undefined {
    const sightings = this.all().flatMap(([, { announced, gossiped }]) => [announced, gossiped]);
    const found = sightings.find((each) => each?.facts.primary.fingerprint === fingerprint);
    return found ? certificateIn(found) : undefined;
  }

  /** Or a key that the user has deleted would go on being used. */
  forgetKeys(fingerprints: ReadonlySet<string>): void {
    const unless = <Key extends Sighting>(key: Key | null): Key | null =>
      key && !fingerprints.has(key.facts.primary.fingerprint) ? key : null;
    for (const [address] of this.all())
      this.update(address, (peer) => ({
        ...peer,
        announced: unless(peer.announced),
        gossiped: unless(peer.gossiped),
      }));
  }
}

export class Accounts {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("accounts", { encoding: "json" });
  }

  of(address: string): AccountChoices {
    return AccountChoices.parse(this.#table.get(asciiAddress(address)) ?? {});
  }

  all(): [string, AccountChoices][] {
    return [...this.#table.getRange()].map(({ key, value }) => [key, AccountChoices.parse(value)]);
  }

  change(address: string, { isOn, prefersEncryption }: AccountChoices): void {
    this.#table.transactionSync(() => {
      const before = this.of(address);
      this.#table.putSync(asciiAddress(address), {
        isOn: isOn ?? before.isOn,
        prefersEncryption: prefersEncryption ?? before.prefersEncryption,
      });
    });
  }
}
