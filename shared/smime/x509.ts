/** An X.509 certificate, parsed. Nothing here says whether to believe it. */
import * as asn1 from "asn1js";
import * as pki from "pkijs";
import { equal, toBinaryString } from "../base/bytes.ts";
import { checkLimit } from "../base/limits.ts";
import { Ber, Malformed } from "./ber.ts";
import { Extensions, readDistributionPoints, type DistributionPoint } from "./extensions.ts";
import {
  readGeneralName,
  readGeneralNames,
  readName,
  valuesOf,
  webAddressesIn,
  type GeneralName,
  type Name,
} from "./names.ts";
import { OID } from "./oids.ts";
import { readSigned, type Signed } from "./signature.ts";

export const KeyUsage = {
  digitalSignature: 1 << 0,
  nonRepudiation: 1 << 1,
  keyEncipherment: 1 << 2,
  keyAgreement: 1 << 4,
  signCertificates: 1 << 5,
  signLists: 1 << 6,
} as const;

const UNDERSTOOD = [
  OID.authorityInfoAccess,
  OID.authorityKeyId,
  OID.basicConstraints,
  OID.certificatePolicies,
  OID.crlDistributionPoints,
  OID.extendedKeyUsage,
  OID.freshestCrl,
  OID.inhibitAnyPolicy,
  OID.issuerAltName,
  OID.keyUsage,
  OID.nameConstraints,
  OID.ocspNoCheck,
  OID.policyConstraints,
  OID.policyMappings,
  OID.subjectAltName,
  OID.subjectKeyId,
];

export interface PolicyRules {
  /** Null when the certificate names none. */
  readonly policies: readonly string[] | null;
  readonly mappings: readonly { issuerDomainPolicy: string; subjectDomainPolicy: string }[];
  readonly requireExplicitAfter: number;
  readonly inhibitMappingAfter: number;
  readonly inhibitAnyAfter: number;
}

export interface X509 extends Signed {
  readonly raw: Uint8Array;
  /** The content of the integer. */
  readonly serial: Uint8Array;
  readonly issuer: Name;
  readonly subject: Name;
  readonly notBefore: Date;
  readonly notAfter: Date;
  readonly publicKey: Uint8Array;
  readonly keyId: Uint8Array | undefined;
  readonly issuerKeyId: Uint8Array | undefined;
  /** With any address in the subject. */
  readonly otherNames: readonly GeneralName[];
  /** "unstated" is a version 1 certificate, which can be an authority only as a trusted root. */
  readonly role: "authority" | "end" | "unstated";
  readonly mostBelow: number;
  readonly keyUsage: number;
  /** Null when the certificate does not limit them. */
  readonly purposes: readonly string[] | null;
  readonly permitted: readonly GeneralName[];
  readonly excluded: readonly GeneralName[];
  readonly policyRules: PolicyRules;
  readonly distributionPoints: readonly DistributionPoint[];
  readonly deltaPoints: readonly DistributionPoint[];
  readonly ocspAddresses: readonly string[];
  readonly issuerAddresses: readonly string[];
  readonly capabilities: Ber | undefined;
  readonly unknownExtension: string | undefined;
}

/** Parsing takes milliseconds, and the same few certificates come with every mail. */
const recent = new Map<string, X509>();
const MOST_RECENT = 500;

/** Throws on anything but a well-formed certificate. */
export function parseX509(der: Uint8Array): X509 {
  checkLimit("certificateBytes", der.length);
  const key = toBinaryString(der);
  // A copy, so that a remembered certificate does not keep the mail around it alive.
  const certificate = recent.get(key) ?? parse(new Ber(new Uint8Array(der)));
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(key, certificate);
  return certificate;
}

function parse(structure: Ber): X509 {
  const fields = pki.Certificate.fromBER(new Uint8Array(structure.raw));
  const signed = readSigned(structure);
  const field = (index: number): Ber => signed.content.at(signed.content.tagged(0) ? index + 1 : index);
  // Only the inner one is signed.
  if (field(1).at(0).oid() !== fields.signatureAlgorithm.algorithmId) throw new Malformed();

  const [issuer, subject] = [readName(field(2)), readName(field(4))];
  const extensions = new Extensions(signed.content.tagged(3)?.at(0));
  const basic = decoded(extensions, OID.basicConstraints, pki.BasicConstraints);
  const subtrees = (number: number): GeneralName[] =>
    (extensions.get(OID.nameConstraints)?.tagged(number)?.children ?? []).map((each) =>
      readGeneralName(each.at(0)),
    );
  const access = (method: string): string[] =>
    (extensions.get(OID.authorityInfoAccess)?.children ?? [])
      .filter((each) => each.at(0).oid() === method)
      .flatMap((each) => webAddressesIn([readGeneralName(each.at(1))]));
  return {
    ...signed,
    raw: structure.raw,
    serial: field(0).body,
    issuer,
    subject,
    notBefore: field(3).at(0).time(),
    notAfter: field(3).at(1).time(),
    publicKey: field(5).raw,
    keyId: extensions.get(OID.subjectKeyId)?.octets(),
    issuerKeyId: extensions.get(OID.authorityKeyId)?.tagged(0)?.octets(),
    otherNames: [
      ...readGeneralNames(extensions.get(OID.subjectAltName)),
      ...valuesOf(subject, OID.emailAddress).map((text) => ({ kind: "email", text }) as const),
    ],
    role: basic?.cA ? "authority" : fields.version === 0 ? "unstated" : "end",
    mostBelow: typeof basic?.pathLenConstraint === "number" ? basic.pathLenConstraint : Infinity,
    keyUsage: extensions.get(OID.keyUsage)?.flags() ?? ~0,
    purposes: decoded(extensions, OID.extendedKeyUsage, pki.ExtKeyUsage)?.keyPurposes ?? null,
    permitted: subtrees(0),
    excluded: subtrees(1),
    policyRules: readPolicyRules(extensions),
    distributionPoints: readDistributionPoints(extensions.get(OID.crlDistributionPoints), issuer),
    deltaPoints: readDistributionPoints(extensions.get(OID.freshestCrl), issuer),
    ocspAddresses: access(OID.ocsp),
    issuerAddresses: access(OID.caIssuers),
    capabilities: extensions.get(OID.capabilities),
    unknownExtension: extensions.criticalBeyond(UNDERSTOOD),
  };
}

function decoded<T>(
  extensions: Extensions,
  id: string,
  Type: new (parameters: { schema: asn1.AsnType }) => T,
): T | undefined {
  const value = extensions.get(id);
  return value && new Type({ schema: asn1.fromBER(new Uint8Array(value.raw)).result });
}

function readPolicyRules(extensions: Extensions): PolicyRules {
  const named = decoded(extensions, OID.certificatePolicies, pki.CertificatePolicies);
  const constraints = decoded(extensions, OID.policyConstraints, pki.PolicyConstraints);
  return {
    policies: named?.certificatePolicies.map(({ policyIdentifier }) => policyIdentifier) ?? null,
    mappings: decoded(extensions, OID.policyMappings, pki.PolicyMappings)?.mappings ?? [],
    requireExplicitAfter: constraints?.requireExplicitPolicy ?? Infinity,
    inhibitMappingAfter: constraints?.inhibitPolicyMapping ?? Infinity,
    inhibitAnyAfter: extensions.get(OID.inhibitAnyPolicy)?.number() ?? Infinity,
  };
}

export function isSame(a: X509, b: X509): boolean {
  return equal(a.raw, b.raw);
}

export function distinct(certificates: readonly X509[]): X509[] {
  return [...new Map(certificates.map((each) => [toBinaryString(each.raw), each])).values()];
}

export function isSelfIssued({ issuer, subject }: X509): boolean {
  return issuer.key === subject.key;
}

export function isForMail({ purposes }: X509): boolean {
  return purposes?.some((purpose) => purpose === OID.emailProtection || purpose === OID.anyPurpose) ?? true;
}

export function isCurrent({ notBefore, notAfter }: X509, at: Date): boolean {
  return notBefore <= at && at <= notAfter;
}
