import { constants } from "node:os";
import { join } from "node:path";
import { equal } from "../../shared/base/bytes.ts";
import { messageOf, Refusal } from "../../shared/base/refusal.ts";
import type { Assignment } from "../../shared/keys/assignment.ts";
import {
  domainsOf,
  keysOf,
  OwnerTrust,
  type Certificate,
  type CertificateFacts,
  type Keyring,
} from "../../shared/keys/certificate.ts";
import type { StoredSecret } from "../../shared/keys/holder.ts";
import type { Notes, Origin } from "../../shared/keys/notes.ts";
import { Directory } from "../../shared/policy/directories.ts";
import { Rule } from "../../shared/policy/rules.ts";
import type { SettingName, Settings } from "../../shared/policy/settings.ts";
import { Approvals } from "./approvals.ts";
import { Assignments } from "./assignments.ts";
import { BackupPlan } from "./backup-plan.ts";
import { CardRecords } from "./cards.ts";
import { CertificateRecords } from "./certificates.ts";
import { Clients } from "./clients.ts";
import { GnupgRecord } from "./gnupg.ts";
import { storeFolder } from "./home.ts";
import { StoredList } from "./list.ts";
import { NoteRecords } from "./notes.ts";
import { Announcements, Evidence } from "./observations.ts";
import { Accounts, Peers } from "./peers.ts";
import { PinTries } from "./pin-tries.ts";
import { Secrets } from "./secrets.ts";
import { SupplyRecord } from "./supply.ts";
import { Offers } from "./offers.ts";
import { type Table, Tables } from "./tables.ts";

/** Raise this with a migration and a test whenever a record changes. docs/formats.md describes the records. */
export const STORE_FORMAT = 4;
const READABLE_FORMATS: readonly unknown[] = [1, 2, 3, STORE_FORMAT];

/** A certificate to write, with whatever belongs to it. */
export interface KeyChange {
  readonly certificate: Certificate;
  /** The stored certificate that the new one was made from. */
  readonly previous: Certificate | undefined;
  readonly secrets?: readonly StoredSecret[];
  readonly revocation?: string | undefined;
  /** Kept unless the certificate was there before, other than by a mail. */
  readonly origin?: (Omit<Origin, "at"> & { at?: string }) | undefined;
}

/** lmdb passes the system's number on. A write that was cut short it calls an I/O error. */
export function isOutOfRoom(error: unknown): boolean {
  const { ENOSPC, EDQUOT, EFBIG, EIO } = constants.errno;
  return (
    error instanceof Error &&
    "code" in error &&
    [ENOSPC, EDQUOT, EFBIG, EIO].some((number) => number === error.code)
  );
}

/** What is learned on the side can be learned again. A full disk must not keep a mail from being read. */
export function ifThereIsRoom(write: () => unknown): void {
  try {
    write();
  } catch {
    // Nothing that the user asked for has failed.
  }
}

/** Everything that Sealpost keeps. Several processes may have it open at once. */
export class Store implements Keyring {
  readonly approvals: Approvals;
  readonly clients: Clients;
  readonly assignments: Assignments;
  readonly announcements: Announcements;
  readonly evidence: Evidence;
  readonly gnupg: GnupgRecord;
  readonly cards: CardRecords;
  readonly pinTries: PinTries;
  readonly notes: NoteRecords;
  readonly secrets: Secrets;
  readonly backupPlan: BackupPlan;
  readonly peers: Peers;
  readonly accounts: Accounts;
  /** Those that the user has added or changed. */
  readonly directories: StoredList<Directory>;
  readonly rules: StoredList<Rule>;
  readonly supply: SupplyRecord;
  readonly offers: Offers;
  readonly folder: string;
  readonly #tables: Tables;
  readonly #meta: Table<unknown>;
  readonly #certificates: CertificateRecords;
  readonly #byAddress: Table<string>;
  readonly #byDomain: Table<string>;
  readonly #ownerTrust: Table<unknown>;
  readonly #byKeyId: Table<string>;
  readonly #revocations: Table<string>;
  readonly #settings: Table<unknown>;

  static open(folder: string): Store {
    try {
      return new Store(folder);
    } catch (error) {
      throw error instanceof Refusal
        ? error
        : new Refusal("store.unreadable", { folder, detail: messageOf(error) });
    }
  }

  private constructor(folder: string) {
    this.folder = folder;
    const file = join(storeFolder(folder), "store.mdb");
    this.#tables = new Tables(file);
    this.#meta = this.#tables.open("meta", { encoding: "json" });
    if (this.format === undefined) this.markUpgraded();
    if (!READABLE_FORMATS.includes(this.format))
      throw new Refusal("store.newer", { folder, format: JSON.stringify(this.format) });
    const index = { dupSort: true, encoding: "ordered-binary" } as const;
    this.#certificates = new CertificateRecords(this.#tables);
    this.#byAddress = this.#tables.open("byAddress", index);
    this.#byDomain = this.#tables.open("byDomain", index);
    this.#byKeyId = this.#tables.open("byKeyId", index);
    this.#revocations = this.#tables.open("revocations", { encoding: "string" });
    this.#settings = this.#tables.open("settings", { encoding: "json" });
    this.#ownerTrust = this.#tables.open("ownerTrust", { encoding: "json" });
    this.approvals = new Approvals(this.#tables);
    this.clients = new Clients(this.#tables);
    this.assignments = new Assignments(this.#tables);
    this.announcements = new Announcements(this.#tables);
    this.evidence = new Evidence(this.#tables);
    this.gnupg = new GnupgRecord(this.#tables);
    this.cards = new CardRecords(this.#tables);
    this.pinTries = new PinTries(this.#tables);
    this.notes = new NoteRecords(this.#tables);
    this.secrets = new Secrets(this.#tables, file);
    this.backupPlan = new BackupPlan(this.#tables);
    this.peers = new Peers(this.#tables);
    this.accounts = new Accounts(this.#tables);
    this.supply = new SupplyRecord(this.#tables);
    this.offers = new Offers(this.#tables);
    this.directories = new StoredList(this.#tables, "directories", Directory);
    this.rules = new StoredList(this.#tables, "rules", Rule);
  }

  get format(): unknown {
    return this.#meta.get("format");
  }

  markUpgraded(): void {
    this.#meta.putSync("format", STORE_FORMAT);
  }

  close(): Promise<void> {
    return this.#tables.close();
  }

  /** An X.509 certificate answers to its SHA-256 hash too. */
  byFingerprint(fingerprint: string): Certificate | undefined {
    return this.#certificates.get(fingerprint) ?? this.byKeyId(fingerprint)[0];
  }

  byAddress(address: string): Certificate[] {
    return this.#load(this.#byAddress.getValues(address));
  }

  byDomain(domain: string): Certificate[] {
    return this.#load(this.#byDomain.getValues(domain));
  }

  byKeyId(keyId: string): Certificate[] {
    return this.#load(this.#byKeyId.getValues(keyId));
  }

  ownerTrust(fingerprint: string): OwnerTrust {
    return OwnerTrust.parse(this.#ownerTrust.get(fingerprint) ?? "unknown");
  }

  setOwnerTrust(fingerprint: string, trust: OwnerTrust): void {
    this.#ownerTrust.putSync(fingerprint, trust);
  }

  notesOn(fingerprint: string): Notes {
    return this.notes.on(fingerprint);
  }

  isIndexed(address: string, fingerprint: string): boolean {
    return [...this.#byAddress.getValues(address)].includes(fingerprint);
  }

  assignmentsFor(address: string): Assignment[] {
    return this.assignments.of(address);
  }

  all(): Certificate[] {
    return this.#certificates.all();
  }

  allFacts(): CertificateFacts[] {
    return this.#certificates.allFacts();
  }

  withSecrets(): Certificate[] {
    return this.#load(this.secrets.owners());
  }

  #load(fingerprints: Iterable<string>): Certificate[] {
    return [...fingerprints].flatMap((fingerprint) => this.#certificates.get(fingerprint) ?? []);
  }

  secretsOf(certificate: CertificateFacts): StoredSecret[] {
    return keysOf(certificate).flatMap(({ fingerprint }) => this.secret(certificate, fingerprint) ?? []);
  }

  secret({ primary }: CertificateFacts, fingerprint: string): StoredSecret | undefined {
    return this.secrets.get(primary.fingerprint, fingerprint);
  }

  /** Deletes those that are here, and forgets those on cards and in GnuPG. */
  forgetSecrets(certificate: Certificate): void {
    const { fingerprint } = certificate.primary;
    for (const key of keysOf(certificate)) this.secrets.remove(fingerprint, key.fingerprint);
    this.cards.forget(certificate);
    this.gnupg.forget(fingerprint);
  }

  /** Its revocation certificate stays: copies of the key are still about. So does its place in a group, which then stops mail. */
  remove({ primary: { fingerprint } }: CertificateFacts): void {
    const stored = this.#certificates.get(fingerprint);
    for (const [index, name] of stored ? this.#indexEntriesOf(stored) : [])
      index.removeSync(name, fingerprint);
    this.#certificates.remove(fingerprint);
    this.#ownerTrust.removeSync(fingerprint);
    this.notes.remove(fingerprint);
    this.announcements.remove(fingerprint);
  }

  /** All or nothing. A secret that it has removed or replaced is then overwritten in the file. */
  transaction<T>(work: () => T): T {
    try {
      return this.#tables.transactionSync(work);
    } finally {
      this.secrets.scrub();
    }
  }

  revocationOf({ primary }: CertificateFacts): string | undefined {
    return this.#revocations.get(primary.fingerprint);
  }

  /** Writes all changes in one transaction. Writes nothing, and says so, if another process changed one of the keys first. */
  commit(changes: readonly KeyChange[], alongWithThem?: () => void): "done" | "conflict" {
    return this.transaction(() => {
      const isCurrent = ({ certificate, previous }: KeyChange): boolean => {
        const stored = this.#certificates.encodedOf(certificate.primary.fingerprint);
        return stored && previous
          ? equal(stored, previous.encoded)
          : stored === undefined && previous === undefined;
      };
      if (!changes.every(isCurrent)) return "conflict";
      for (const change of changes) this.#write(change);
      alongWithThem?.();
      return "done";
    });
  }

  /** User IDs and keys are only ever added to a certificate, so no index entry goes stale. */
  #write({ certificate, previous, secrets = [], revocation, origin }: KeyChange): void {
    const { fingerprint } = certificate.primary;
    this.#certificates.put(certificate);
    for (const [index, name] of this.#indexEntriesOf(certificate)) index.putSync(name, fingerprint);
    for (const secret of secrets) this.secrets.put(fingerprint, secret);
    if (revocation) this.#revocations.putSync(fingerprint, revocation);
    if (origin && (!previous || (previous.x509?.learned && !certificate.x509?.learned)))
      this.notes.change(fingerprint, { origin: { at: new Date().toISOString(), ...origin } });
  }

  #indexEntriesOf(facts: CertificateFacts): (readonly [Table<string>, string])[] {
    // A serial number is not among an X.509 certificate's handles, so it cannot pass for an OpenPGP key ID.
    const ids = facts.x509?.handles ?? keysOf(facts).map(({ keyId }) => keyId);
    return [
      ...facts.userIds.filter(({ email }) => email).map(({ email }) => [this.#byAddress, email] as const),
      ...domainsOf(facts).map((domain) => [this.#byDomain, domain] as const),
      ...ids.map((id) => [this.#byKeyId, id] as const),
    ];
  }

  /** Only those that the user has set. */
  settings(): Record<string, unknown> {
    return Object.fromEntries(this.#settings.getRange().map(({ key, value }) => [key, value] as const));
  }

  setSetting(name: SettingName, value: Settings[SettingName]): void {
    this.#settings.putSync(name, value);
  }
}
