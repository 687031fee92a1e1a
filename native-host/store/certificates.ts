import { MB } from "../../shared/base/limits.ts";
import { Recent } from "../../shared/base/recent.ts";
import { CertificateFacts, type Certificate } from "../../shared/keys/certificate.ts";
import type { Table, Tables } from "./tables.ts";

/** Each certificate's bytes, and its facts. Both are read at every look-up; only parsing the same again is spared. */
export class CertificateRecords {
  readonly #encoded: Table<Buffer>;
  readonly #facts: Table<string>;
  readonly #recent = new Recent<{ json: string; certificate: Certificate }>(2 * MB);

  constructor(tables: Tables) {
    this.#encoded = tables.open("certificates", { encoding: "binary" });
    this.#facts = tables.open("facts", { encoding: "string" });
  }

  /** The certificate is shared, and must not be changed. */
  get(fingerprint: string): Certificate | undefined {
    const encoded = this.#encoded.get(fingerprint);
    if (!encoded) return undefined;
    const json = this.#facts.get(fingerprint) ?? "null";
    const known = this.#recent.get(fingerprint);
    if (known?.json === json && encoded.equals(known.certificate.encoded)) return known.certificate;
    const certificate = certificateOf(json, encoded);
    this.#recent.keep(fingerprint, { json, certificate }, json.length + encoded.length);
    return certificate;
  }

  encodedOf(fingerprint: string): Uint8Array | undefined {
    return this.#encoded.get(fingerprint);
  }

  /** These two remember nothing, so that a listing does not push out the keys in daily use. */
  all(): Certificate[] {
    return Array.from(this.#encoded.getRange(), ({ key, value }) =>
      certificateOf(this.#facts.get(key) ?? "null", value),
    );
  }

  allFacts(): CertificateFacts[] {
    return Array.from(this.#encoded.getKeys(), (key) => factsIn(this.#facts.get(key) ?? "null"));
  }

  put({ encoded, ...facts }: Certificate): void {
    const { fingerprint } = facts.primary;
    this.#encoded.putSync(fingerprint, Buffer.from(encoded));
    this.#facts.putSync(fingerprint, JSON.stringify(CertificateFacts.parse(facts)));
  }

  remove(fingerprint: string): void {
    this.#encoded.removeSync(fingerprint);
    this.#facts.removeSync(fingerprint);
  }
}

function factsIn(json: string): CertificateFacts {
  return CertificateFacts.parse(JSON.parse(json));
}

function certificateOf(json: string, encoded: Uint8Array): Certificate {
  return Object.assign(factsIn(json), { encoded: new Uint8Array(encoded) });
}
