/** Checks one certification path (RFC 5280, section 6.1), all but revocation. */
import { notice, type Notice, type TextId, type Values } from "../i18n/translator.ts";
import { Ber, Tag } from "./ber.ts";
import * as der from "./der.ts";
import { obeysNameConstraints } from "./name-constraints.ts";
import { shortName } from "./names.ts";
import { OID } from "./oids.ts";
import { meetsPolicies } from "./policies.ts";
import type { SmimeContext } from "./services.ts";
import { isSignedBy } from "./signature.ts";
import { isForMail, isSelfIssued, KeyUsage, type X509 } from "./x509.ts";

/** From a trusted root down to the certificate in question. The two may be the same. */
export type Path = readonly [X509, ...X509[]];

export type Validation = { kind: "holds"; path: Path } | { kind: "broken"; path: Path; reason: Notice };

type Fault = [TextId, Values?];

export function validate([root, ...below]: Path, context: SmimeContext): Validation {
  const path: [X509, ...X509[]] = [root];
  for (const certificate of below) path.push(withInheritedParameters(certificate, path.at(-1) ?? root));

  for (const [index, certificate] of path.entries()) {
    const fault =
      faultAsSubject(certificate, path.slice(0, index), index === path.length - 1, context) ??
      faultAsIssuer(certificate, path.slice(index + 1), index === 0);
    if (fault) return broken(path, certificate, fault, context);
  }
  return meetsPolicies(below)
    ? { kind: "holds", path }
    : broken(path, below.at(-1) ?? root, ["chain.policy"], context);
}

function broken(path: Path, culprit: X509, [code, values]: Fault, { t }: SmimeContext): Validation {
  return { kind: "broken", path, reason: notice(t, code, { name: shortName(culprit.subject), ...values }) };
}

function faultAsSubject(
  certificate: X509,
  above: readonly X509[],
  isLast: boolean,
  { at, primitives }: SmimeContext,
): Fault | null {
  const issuer = above.at(-1);
  if (issuer && !isSignedBy(certificate, issuer.publicKey, primitives)) return ["chain.forged"];
  if (at < certificate.notBefore) return ["chain.notYetValid", { date: certificate.notBefore }];
  if (at > certificate.notAfter) return ["chain.expired", { date: certificate.notAfter }];
  if (certificate.unknownExtension) return ["chain.unknownExtension", { id: certificate.unknownExtension }];
  // An authority that renews its own key keeps its name, whatever it may give to others.
  const isBound = isLast || !isSelfIssued(certificate);
  return isBound && !above.every((each) => obeysNameConstraints(certificate, each))
    ? ["chain.nameConstraints"]
    : null;
}

function faultAsIssuer(certificate: X509, below: readonly X509[], isRoot: boolean): Fault | null {
  if (below.length === 0) return null;
  const { role, keyUsage, mostBelow } = certificate;
  const isAuthority = role === "authority" || (isRoot && role === "unstated");
  if (!isAuthority || !(keyUsage & KeyUsage.signCertificates)) return ["chain.notAnAuthority"];
  if (!isForMail(certificate)) return ["chain.notForMail"];
  return below.slice(0, -1).filter((each) => !isSelfIssued(each)).length > mostBelow
    ? ["chain.tooLong"]
    : null;
}

export function lacksParameters({ publicKey }: X509): boolean {
  const algorithm = new Ber(publicKey).at(0);
  return algorithm.at(0).oid() === OID.dsa && algorithm.children[1]?.tag !== Tag.sequence;
}

/** A DSA key may leave out its parameters, and then has those of its issuer. */
function withInheritedParameters(certificate: X509, issuer: X509): X509 {
  if (!lacksParameters(certificate)) return certificate;
  const publicKey = der.sequence(
    new Ber(issuer.publicKey).at(0).raw,
    new Ber(certificate.publicKey).at(1).raw,
  );
  return { ...certificate, publicKey };
}
