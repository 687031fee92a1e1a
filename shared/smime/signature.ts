/** Signature algorithms, as certificates, revocation lists, OCSP answers and mail all name them. */
import { RSASSAPSSParams } from "pkijs";
import type { AnyHash, Primitives, SignatureMethod } from "../keys/primitives.ts";
import { Ber, ifWellFormed } from "./ber.ts";
import * as der from "./der.ts";
import { HASHES, OID, SIGNATURE_HASHES } from "./oids.ts";

export interface Method extends SignatureMethod {
  /** The whole algorithm identifier, for PSS whose mask has another hash. */
  readonly unusualPss?: Uint8Array;
}

const BARE_KEY_TYPES: readonly string[] = [OID.rsa, OID.dsa, OID.ecPublicKey];

export interface Signed {
  readonly content: Ber;
  /** Null for an algorithm that is not known here. */
  readonly method: Method | null;
  readonly signature: Uint8Array;
}

export function readSigned(structure: Ber): Signed {
  return { content: structure.at(0), method: methodOf(structure.at(1)), signature: structure.at(2).bits() };
}

/** Mail may name just the type of key, and the hash apart from it. */
export function methodOf(algorithm: Ber, digest?: AnyHash): Method | null {
  const id = algorithm.at(0).oid();
  if (id === OID.ed25519 || id === OID.ed448) return { hash: null };
  if (id === OID.rsaPss) {
    const parameters = ifWellFormed(() => RSASSAPSSParams.fromBER(new Uint8Array(algorithm.at(1).raw)));
    const hash = HASHES[parameters?.hashAlgorithm.algorithmId ?? ""];
    const maskHash = ifWellFormed(() => algorithm.at(1).tagged(1)?.at(0).at(1).at(0).oid());
    const isUsual = hash === (maskHash ? HASHES[maskHash] : "SHA-1");
    return parameters && hash
      ? { hash, pssSaltBytes: parameters.saltLength, ...(!isUsual && { unusualPss: algorithm.raw }) }
      : null;
  }
  const hash = BARE_KEY_TYPES.includes(id) ? digest : SIGNATURE_HASHES[id];
  return hash ? { hash } : null;
}

export function verifies(
  publicKey: Uint8Array,
  method: Method,
  data: Uint8Array,
  signature: Uint8Array,
  primitives: Primitives,
): boolean {
  const key = new Ber(publicKey);
  // OpenSSL takes the mask's hash from the key, and Node has no other way to tell it.
  const restricted =
    method.unusualPss && key.at(0).at(0).oid() === OID.rsa && der.sequence(method.unusualPss, key.at(1).raw);
  return primitives.verify(restricted || publicKey, method, data, signature);
}

/** By what was signed, and then by the key. An authority's signatures are asked about again and again. */
const outcomes = new WeakMap<Ber, WeakMap<Uint8Array, boolean>>();

export function isSignedBy(
  { content, method, signature }: Signed,
  publicKey: Uint8Array,
  primitives: Primitives,
): boolean {
  const known = outcomes.get(content) ?? new WeakMap<Uint8Array, boolean>();
  const outcome =
    known.get(publicKey) ??
    (method !== null && verifies(publicKey, method, content.raw, signature, primitives));
  outcomes.set(content, known.set(publicKey, outcome));
  return outcome;
}
