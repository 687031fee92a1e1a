/** A certificate revocation list, parsed but for its entries, of which there may be millions. */
import { contains, equal, toHex, utf8 } from "../base/bytes.ts";
import type { Primitives } from "../keys/primitives.ts";
import { Ber, Tag } from "./ber.ts";
import {
  ALL_REASONS,
  Extensions,
  readDistributionPoints,
  readPointNames,
  type DistributionPoint,
} from "./extensions.ts";
import {
  directoryKeysIn,
  overlap,
  readGeneralNames,
  readName,
  type GeneralName,
  type Name,
} from "./names.ts";
import { OID } from "./oids.ts";
import { readSigned, type Signed } from "./signature.ts";
import type { X509 } from "./x509.ts";

const UNDERSTOOD = [
  OID.authorityKeyId,
  OID.crlNumber,
  OID.deltaCrlIndicator,
  OID.freshestCrl,
  OID.issuerAltName,
  OID.issuingDistributionPoint,
];
export const ON_HOLD = 6;
const REMOVED = 8;

/** For a list that does not say when the next is due. */
const DEFAULT_LIFE_MS = 24 * 60 * 60 * 1000;

export interface Crl extends Signed {
  readonly raw: Uint8Array;
  readonly issuer: Name;
  readonly thisUpdate: Date;
  readonly nextUpdate: Date;
  readonly number: bigint | undefined;
  /** Set on a delta list, which tells only what has changed since the list with this number. */
  readonly baseNumber: bigint | undefined;
  readonly deltaPoints: readonly DistributionPoint[];
  readonly isUnderstood: boolean;
  /** Equal for the lists of one issuer that succeed each other. */
  readonly series: string;
  readonly scope: {
    readonly names: readonly GeneralName[];
    readonly covers: "all" | "authorities" | "ends" | "nothing";
    readonly reasons: number;
    readonly isIndirect: boolean;
  };
  readonly entries: Ber | undefined;
}

/** What a list or a responder says of a certificate that it has revoked. */
export interface Entry {
  readonly date: Date;
  readonly isOnHold: boolean;
}

/** The same bytes give the same object, so that a list's signature is checked once for all recipients. */
const parsed = new WeakMap<Uint8Array, Crl>();

/** Throws on anything but a well-formed list. */
export function parseCrl(der: Uint8Array): Crl {
  const list = parsed.get(der) ?? parse(new Ber(der));
  parsed.set(der, list);
  return list;
}

function parse(structure: Ber): Crl {
  const signed = readSigned(structure);
  const start = signed.content.at(0).tag === Tag.integer ? 1 : 0;
  const issuer = readName(signed.content.at(start + 1));
  const thisUpdate = signed.content.at(start + 2).time();
  const optional = signed.content.children.slice(start + 3);
  const extensions = new Extensions(signed.content.tagged(0)?.at(0));
  const point = extensions.get(OID.issuingDistributionPoint);
  const isSet = (number: number): boolean => point?.tagged(number)?.boolean() ?? false;
  return {
    ...signed,
    raw: structure.raw,
    issuer,
    thisUpdate,
    nextUpdate:
      optional.find(({ isTime }) => isTime)?.time() ?? new Date(thisUpdate.getTime() + DEFAULT_LIFE_MS),
    number: extensions.get(OID.crlNumber)?.bigint(),
    baseNumber: extensions.get(OID.deltaCrlIndicator)?.bigint(),
    deltaPoints: readDistributionPoints(extensions.get(OID.freshestCrl), issuer),
    isUnderstood: !extensions.criticalBeyond(UNDERSTOOD),
    series: [point, extensions.get(OID.authorityKeyId)]
      .map((each) => (each ? toHex(each.raw) : ""))
      .join("/"),
    scope: {
      names: readPointNames(point?.tagged(0), issuer.steps),
      covers: isSet(5) ? "nothing" : isSet(1) ? "ends" : isSet(2) ? "authorities" : "all",
      reasons: point?.tagged(3)?.flags() ?? ALL_REASONS,
      isIndirect: isSet(4),
    },
    entries: optional.find(({ tag }) => tag === Tag.sequence),
  };
}

/** The topic under which the lists of an issuer are kept. */
export function listTopic(issuerKey: string, primitives: Primitives): string {
  return `crl:${toHex(primitives.hash("SHA-256", utf8(issuerKey)))}`;
}

/** The points that a certificate names, and the one that every certificate has: its issuer. */
export function pointsOf({ distributionPoints, issuer }: X509): DistributionPoint[] {
  const names: GeneralName[] = [{ kind: "directory", steps: issuer.steps }];
  return [...distributionPoints, { names, reasons: ALL_REASONS, listIssuers: [] }];
}

export function listIssuersOf({ listIssuers }: DistributionPoint, { issuer }: X509): string[] {
  return listIssuers.length > 0 ? directoryKeysIn(listIssuers) : [issuer.key];
}

/** The reasons for which this list would name the certificate, as flags (RFC 5280, section 6.3.3). */
export function reasonsCovered({ issuer, scope, isUnderstood }: Crl, certificate: X509): number {
  const kind = certificate.role === "authority" ? "authorities" : "ends";
  if (!isUnderstood || (scope.covers !== "all" && scope.covers !== kind)) return 0;
  return pointsOf(certificate)
    .filter((point) => listIssuersOf(point, certificate).includes(issuer.key))
    .filter(({ listIssuers }) => listIssuers.length === 0 || scope.isIndirect)
    .filter(
      ({ names, listIssuers }) =>
        scope.names.length === 0 || overlap(scope.names, names.length > 0 ? names : listIssuers),
    )
    .reduce((reasons, point) => reasons | (point.reasons & scope.reasons), 0);
}

export function newestFirst(a: Crl, b: Crl): number {
  return Number(b.thisUpdate) - Number(a.thisUpdate) || Number((b.number ?? 0n) - (a.number ?? 0n));
}

export function isDeltaOf(delta: Crl, base: Crl): boolean {
  if (delta.baseNumber === undefined || delta.number === undefined || base.number === undefined) return false;
  const isSameSeries = delta.issuer.key === base.issuer.key && delta.series === base.series;
  return isSameSeries && delta.isUnderstood && delta.baseNumber <= base.number && base.number < delta.number;
}

/** "removed" is how a delta list lifts a hold. Throws on a malformed entry. */
export function entryFor({ entries, issuer, scope }: Crl, certificate: X509): Entry | "removed" | null {
  // Searching the bytes is many times faster than walking the entries, and nearly always the end of it.
  if (!entries || !contains(entries.body, certificate.serial)) return null;
  // In an indirect list, an entry is about the issuer that was last named.
  let issuers = [issuer.key];
  for (const entry of entries) {
    const isMatch = equal(entry.at(0).body, certificate.serial);
    if (!isMatch && !scope.isIndirect) continue;
    const extensions = new Extensions(entry.children[2]);
    const named = extensions.get(OID.certificateIssuer);
    if (named && scope.isIndirect) issuers = directoryKeysIn(readGeneralNames(named));
    if (!isMatch || !issuers.includes(certificate.issuer.key)) continue;
    const reason = extensions.get(OID.reasonCode)?.number();
    return reason === REMOVED ? "removed" : { date: entry.at(1).time(), isOnHold: reason === ON_HOLD };
  }
  return null;
}
