/** What was learned from others rather than set by the user. Losing it loses no key. */
import { z } from "zod";
import { MB } from "../../shared/base/limits.ts";
import { Recent } from "../../shared/base/recent.ts";
import type { Announcement } from "../../shared/smime/services.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

export const AnnouncementRecord = z.object({ made: z.iso.datetime(), algorithms: z.array(z.string()) });

/** What is kept with a parsed list, however short. */
const PARSED_BYTES = 10_000;

/** Revocation lists and OCSP answers, as they came. */
export class Evidence {
  readonly #table: Table<Uint8Array>;
  readonly #recent = new Recent<Uint8Array>(16 * MB);

  constructor(tables: Tables) {
    this.#table = tables.open("evidence", { encoding: "binary" });
  }

  /** Bytes that have not changed come as the same array, by which their signature is known to be checked. */
  about(topic: string): Uint8Array[] {
    // "0" is the character after the slash.
    const range = this.#table.getRange({ start: `${topic}/`, end: `${topic}0` });
    return Array.from(range, ({ key, value }) => {
      const known = this.#recent.get(key);
      if (known && Buffer.compare(known, value) === 0) return known;
      return this.#recent.keep(key, new Uint8Array(value), value.length + PARSED_BYTES);
    });
  }

  keep(topic: string, slot: string, content: Uint8Array): void {
    this.#table.putSync(`${topic}/${slot}`, content);
  }
}

export class Announcements {
  readonly #table: Table<unknown>;

  constructor(tables: Tables) {
    this.#table = tables.open("announcements", { encoding: "json" });
  }

  of(fingerprint: string): Announcement | undefined {
    return ifPresent(AnnouncementRecord, this.#table.get(fingerprint));
  }

  remove(fingerprint: string): void {
    this.#table.removeSync(fingerprint);
  }

  keep(fingerprint: string, announcement: Announcement): void {
    this.#table.putSync(fingerprint, announcement);
  }
}
