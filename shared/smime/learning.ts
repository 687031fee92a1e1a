/** What a good signature teaches: the sender's certificates, and the algorithms that their software reads. */
import type { Chain } from "../trust/standing.ts";
import { CLOCK_SKEW_MS } from "../trust/validity.ts";
import { ifWellFormed, type Ber } from "./ber.ts";
import { addressesOf, describe, fingerprintOf, subjectHandle } from "./certificate.ts";
import type { Pool } from "./path-building.ts";
import type { SmimeContext } from "./services.ts";
import { distinct, isSame, type X509 } from "./x509.ts";

// A stranger must not be able to fill the keyring with one mail.
const MOST_SIBLINGS = 3;
const MOST_ADDRESSES = 20;
const LARGEST_KEPT_BYTES = 16_384;
const MOST_ALGORITHMS = 50;

interface GoodSignature {
  readonly signer: X509;
  readonly chain: Chain;
  readonly created: Date | null;
  readonly capabilities: Ber | undefined;
  readonly certificates: readonly X509[];
  readonly pool: Pool;
}

export function learnFrom(signature: GoodSignature, context: SmimeContext): void {
  const { signer, chain, certificates } = signature;
  const { primitives, announcements, keyring } = context;
  const addresses = new Set(addressesOf(signer));
  // Many people have one certificate to sign with and another to encrypt to.
  const siblings = certificates
    .filter((each) => !isSame(each, signer) && addressesOf(each).some((address) => addresses.has(address)))
    .slice(0, MOST_SIBLINGS);
  const unknown = distinct([signer, ...siblings].flatMap((each) => worthKeeping(each, signature, context)))
    .filter((each) => each.raw.length <= LARGEST_KEPT_BYTES && addressesOf(each).length <= MOST_ADDRESSES)
    .filter((each) => !keyring.byFingerprint(fingerprintOf(each, primitives)));
  context.keepCertificates(unknown.map((each) => describe(each, primitives)));

  const { created, capabilities } = signature;
  if (!created || created.getTime() > Date.now() + CLOCK_SKEW_MS) return;
  const announcement = { made: created.toISOString(), algorithms: algorithmsIn(capabilities) };
  // Only someone who is known to own the address speaks for its other certificates.
  const ownsAddress = chain.status === "valid" || chain.status === "unchecked";
  for (const certificate of ownsAddress ? [signer, ...siblings] : [signer]) {
    const fingerprint = fingerprintOf(certificate, primitives);
    if ((announcements.of(fingerprint)?.made ?? "") < announcement.made)
      announcements.keep(fingerprint, announcement);
  }
}

/**
 * A path from a trusted root is kept whole. Anything else may be a stranger's work, and must not get in the way of a real
 * path: it adds no authority under a name that is taken, and no issuer that the signer's own certificate does not need.
 */
function worthKeeping(
  certificate: X509,
  { signer, chain, pool }: GoodSignature,
  { keyring, primitives }: SmimeContext,
): readonly X509[] {
  const [path] = pool.signedPaths(certificate);
  if (path) return path;
  const issuers = certificate === signer && chain.status === "untrusted" ? pool.lineage(signer).slice(1) : [];
  const line = [certificate, ...issuers];
  const isNameTaken = ({ subject }: X509, index: number): boolean =>
    keyring.byKeyId(subjectHandle(subject.key, primitives)).some(({ x509 }) => x509?.isAuthority) ||
    issuers.slice(0, Math.max(index - 1, 0)).some((each) => each.subject.key === subject.key);
  return line.filter((each, index) => each.role === "end" || !isNameTaken(each, index));
}

function algorithmsIn(capabilities: Ber | undefined): string[] {
  return (
    ifWellFormed(() => capabilities?.children.slice(0, MOST_ALGORITHMS).map((each) => each.at(0).oid())) ?? []
  );
}

/** The owner's latest signed mail counts, and failing that the certificate (RFC 4262). */
export function hasAnnounced(
  certificate: X509,
  algorithm: string,
  { announcements, primitives }: SmimeContext,
): boolean {
  const latest = announcements.of(fingerprintOf(certificate, primitives));
  return (latest?.algorithms ?? algorithmsIn(certificate.capabilities)).includes(algorithm);
}
