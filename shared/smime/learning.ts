/** What a good signature teaches: the sender's certificates, and the algorithms that their software reads. */
import type { Chain } from "../trust/standing.ts";
import { CLOCK_SKEW_MS } from "../trust/validity.ts";
import { ifWellFormed, type Ber } from "./ber.ts";
import { addressesOf, describe, fingerprintOf } from "./certificate.ts";
import type { Pool } from "./path-building.ts";
import type { SmimeContext } from "./services.ts";
import { distinct, isSame, type X509 } from "./x509.ts";

// A stranger must not be able to fill the keyring with one mail.
const MOST_SIBLINGS = 3;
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
  const { signer, chain, certificates, pool } = signature;
  const { primitives, announcements } = context;
  // Many people have one certificate to sign with and another to encrypt to.
  const siblings = certificates
    .filter(
      (each) =>
        !isSame(each, signer) && addressesOf(each).some((address) => addressesOf(signer).includes(address)),
    )
    .slice(0, MOST_SIBLINGS);
  const wanted = distinct([signer, ...siblings].flatMap((each) => pool.lineage(each)));
  const unknown = wanted
    .filter(({ raw }) => raw.length <= LARGEST_KEPT_BYTES)
    .filter((each) => !context.keyring.byFingerprint(fingerprintOf(each, primitives)));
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
