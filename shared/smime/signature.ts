/** Signature algorithms, as certificates, revocation lists, OCSP answers and mail all name them. */
import { RSASSAPSSParams } from "pkijs";
import type { AnyHash, Primitives, SignatureMethod } from "../keys/primitives.ts";
import { ifWellFormed, type Ber } from "./ber.ts";
import { HASHES, OID, SIGNATURE_HASHES } from "./oids.ts";

const BARE_KEY_TYPES: readonly string[] = [OID.rsa, OID.dsa, OID.ecPublicKey];

export interface Signed {
  readonly content: Ber;
  /** Null for an algorithm that is not known here. */
  readonly method: SignatureMethod | null;
  readonly signature: Uint8Array;
}

export function readSigned(structure: Ber): Signed {
  return { content: structure.at(0), method: methodOf(structure.at(1)), signature: structure.at(2).bits() };
}

/** Mail may name just the type of key, and the hash apart from it. */
export function methodOf(algorithm: Ber, digest?: AnyHash): SignatureMethod | null {
  const id = algorithm.at(0).oid();
  if (id === OID.ed25519 || id === OID.ed448) return { hash: null };
  if (id === OID.rsaPss) {
    const parameters = ifWellFormed(() => RSASSAPSSParams.fromBER(new Uint8Array(algorithm.at(1).raw)));
    const hash = HASHES[parameters?.hashAlgorithm.algorithmId ?? ""];
    return parameters && hash ? { hash, pssSaltBytes: parameters.saltLength } : null;
  }
  const hash = BARE_KEY_TYPES.includes(id) ? digest : SIGNATURE_HASHES[id];
  return hash ? { hash } : null;
}

export function isSignedBy(
  { content, method, signature }: Signed,
  publicKey: Uint8Array,
  primitives: Primitives,
): boolean {
  return method !== null && primitives.verify(publicKey, method, content.raw, signature);
}
