import { z } from "zod";
import { Fingerprint } from "../../shared/keys/certificate.ts";
import type { StoredSecret } from "../../shared/keys/holder.ts";
import { scrub } from "./scrub.ts";
import { ifPresent } from "./record.ts";
import type { Table, Tables } from "./tables.ts";

export const SecretRecord = z.object({
  hasPassphrase: z.boolean(),
  encoded: z.base64(),
  isIssued: z.literal(true).optional(),
});
export type SecretRecord = z.infer<typeof SecretRecord>;

/** An X.509 key that waits for its certificate. */
export const RequestRecord = z.object({
  /** The SHA-1 hash of the public key. */
  id: Fingerprint,
  /** What a certificate for this key is found by. */
  handle: z.string(),
  subject: z.string(),
  email: z.string(),
  algorithm: z.string(),
  created: z.iso.datetime(),
  /** Not in base64, where scrubbing could take its public key for a piece of the secret. */
  request: z.hex(),
  secret: SecretRecord,
});
export type RequestRecord = z.infer<typeof RequestRecord>;

export function recordOf({ hasPassphrase, encoded, isIssued }: StoredSecret): SecretRecord {
  return { hasPassphrase, encoded: Buffer.from(encoded).toString("base64"), ...(isIssued && { isIssued }) };
}

export function secretIn(
  { hasPassphrase, encoded, isIssued }: SecretRecord,
  fingerprint: string,
): StoredSecret {
  return {
    fingerprint,
    hasPassphrase,
    encoded: Buffer.from(encoded, "base64"),
    ...(isIssued && { isIssued }),
  };
}

/** Secrets are filed under their certificate, so that no other can claim one by listing its key. */
export class Secrets {
  readonly #file: string;
  readonly #table: Table<unknown>;
  readonly #requests: Table<unknown>;
  /** What was replaced or removed, and may still be somewhere in the file. */
  #dead: string[] = [];

  constructor(tables: Tables, file: string) {
    this.#file = file;
    this.#table = tables.open("secrets", { encoding: "json" });
    this.#requests = tables.open("requests", { encoding: "json" });
  }

  /** The fingerprints of the certificates that have one. */
  owners(): Set<string> {
    return new Set(this.#table.getKeys().map((name) => name.slice(0, name.indexOf("/"))));
  }

  get(certificate: string, key: string): StoredSecret | undefined {
    const record = ifPresent(SecretRecord, this.#table.get(`${certificate}/${key}`));
    return record && secretIn(record, key);
  }

  put(certificate: string, secret: StoredSecret): void {
    this.remove(certificate, secret.fingerprint);
    this.#table.putSync(`${certificate}/${secret.fingerprint}`, recordOf(secret));
  }

  remove(certificate: string, key: string): void {
    const old = this.get(certificate, key);
    if (old) this.#dead.push(recordOf(old).encoded);
    this.#table.removeSync(`${certificate}/${key}`);
  }

  requests(): RequestRecord[] {
    return [...this.#requests.getRange()].map(({ value }) => RequestRecord.parse(value));
  }

  addRequest(request: RequestRecord): void {
    this.#requests.putSync(request.id, request);
  }

  removeRequest({ id, secret }: RequestRecord): void {
    this.#dead.push(secret.encoded);
    this.#requests.removeSync(id);
  }

  /** For after a transaction. If that has failed, the secrets are still in use, and so are spared. */
  scrub(): void {
    const dead = this.#dead.splice(0);
    if (dead.length === 0) return;
    this.#table.transactionSync(() => {
      const records = [...this.#table.getRange()].map(({ value }) => SecretRecord.parse(value));
      const kept = [...records, ...this.requests().map(({ secret }) => secret)].map(({ encoded }) => encoded);
      scrub(this.#file, dead, kept);
    });
  }
}
