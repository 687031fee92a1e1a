/** The content key on its way to one recipient: by RSA, or by key agreement (RFC 5753, RFC 8418). */
import { concat, randomBytes } from "../base/bytes.ts";
import { Refusal } from "../base/refusal.ts";
import type { PrivateKey, RsaPadding } from "../keys/holder.ts";
import type { AnyHash, Primitives } from "../keys/primitives.ts";
import { Ber, Tag } from "./ber.ts";
import { issuerAndSerial } from "./certificate.ts";
import * as der from "./der.ts";
import { HASHES, KEY_AGREEMENTS, KEY_WRAPS, OID, type Table } from "./oids.ts";
import { maskedHash } from "./sign.ts";
import type { X509 } from "./x509.ts";

export interface Slot {
  readonly identifier: Ber;
  readonly algorithm: Ber;
  readonly encryptedKey: Uint8Array;
  readonly agreement: { originator: Ber; nonce: Uint8Array | undefined } | null;
}

/** Recipients by password or by a shared key have no slot. */
export function slotsOf(recipient: Ber): Slot[] {
  if (recipient.tag === Tag.sequence) {
    return [
      {
        identifier: recipient.at(1),
        algorithm: recipient.at(2),
        encryptedKey: recipient.at(3).octets(),
        agreement: null,
      },
    ];
  }
  if (recipient.choice !== 1) return [];
  const agreement = { originator: recipient.at(1).at(0), nonce: recipient.tagged(1)?.at(0).octets() };
  return recipient.at(-1).children.map((each) => ({
    identifier: each.at(0),
    algorithm: recipient.at(-2),
    encryptedKey: each.at(1).octets(),
    agreement,
  }));
}

export function recipientInfo(
  reader: X509,
  key: Uint8Array,
  usesOaep: boolean,
  primitives: Primitives,
): Uint8Array {
  const identifier = issuerAndSerial(reader);
  if (primitives.detailsOf(reader.publicKey)?.type === "rsa") {
    const algorithm = usesOaep
      ? der.algorithm(OID.rsaOaep, der.sequence(...maskedHash("SHA-256")))
      : der.algorithm(OID.rsa, der.NULL);
    const encrypted = primitives.encryptKey(reader.publicKey, usesOaep ? "SHA-256" : null, key);
    return der.sequence(der.integer(0), identifier, algorithm, der.octets(encrypted));
  }
  const { publicKey, secret } = primitives.agreeOnce(reader.publicKey);
  const ours = new Ber(publicKey);
  const algorithm = der.algorithm(OID.ecdhSha256, der.algorithm(OID.aes256Wrap));
  const wrapping = wrappingFor(new Ber(algorithm), secret, undefined, primitives);
  return der.tagged(
    1,
    der.integer(3),
    der.tagged(0, der.tagged(1, der.sequence(ours.at(0).at(0).raw), ours.at(1).raw)),
    algorithm,
    der.sequence(der.sequence(identifier, der.octets(primitives.wrap(wrapping.name, wrapping.key, key)))),
  );
}

/** A slot that was tampered with gives a wrong key and no error, so that it fails where altered content does. */
export async function contentKey(
  slot: Slot,
  keyBytes: number,
  privateKey: PrivateKey,
  primitives: Primitives,
): Promise<Uint8Array> {
  const { algorithm, encryptedKey, agreement } = slot;
  const orNull = (error: unknown): null => {
    if (error instanceof Refusal) throw error;
    // A point that is not on this key's curve, or a number that is too large for it.
    return null;
  };
  let key: Uint8Array | null;
  if (agreement) {
    if (agreement.originator.choice !== 1)
      throw new Refusal("open.unsupported", { algorithm: "static-static ECDH" });
    const secret = await privateKey.agree(agreement.originator.at(1).bits()).catch(orNull);
    const wrapping = secret && wrappingFor(algorithm, secret, agreement.nonce, primitives);
    key = wrapping && primitives.unwrap(wrapping.name, wrapping.key, encryptedKey);
  } else {
    key = await privateKey.decrypt(encryptedKey, paddingOf(algorithm, keyBytes)).catch(orNull);
  }
  return key?.length === keyBytes ? key : randomBytes(keyBytes);
}

/** By the identifier alone: some senders put NULL parameters where OAEP would have its own. */
function paddingOf(algorithm: Ber, length: number): RsaPadding {
  const id = algorithm.at(0).oid();
  if (id === OID.rsa) return { scheme: "pkcs1", length };
  if (id !== OID.rsaOaep) throw new Refusal("open.unsupported", { algorithm: id });
  const parameters = algorithm.children.find(({ tag }) => tag === Tag.sequence);
  const hashIn = (identifier: Ber | undefined): AnyHash => (identifier ? known(HASHES, identifier) : "SHA-1");
  return {
    scheme: "oaep",
    length,
    hash: hashIn(parameters?.tagged(0)?.at(0)),
    maskHash: hashIn(parameters?.tagged(1)?.at(0).at(1)),
    label: parameters?.tagged(2)?.at(0).at(1).octets() ?? new Uint8Array(),
  };
}

function wrappingFor(
  algorithm: Ber,
  secret: Uint8Array,
  nonce: Uint8Array | undefined,
  primitives: Primitives,
): { name: "AES" | "3DES"; key: Uint8Array } {
  const { kdf, hash } = known(KEY_AGREEMENTS, algorithm);
  const { name, keyBytes } = known(KEY_WRAPS, algorithm.at(1));
  // The wrap algorithm goes in as the sender wrote it, with or without NULL parameters.
  const info = der.sequence(
    algorithm.at(1).raw,
    nonce && der.tagged(0, der.octets(nonce)),
    der.tagged(2, der.octets(uint32(keyBytes * 8))),
  );
  if (kdf === "HKDF")
    return { name, key: primitives.hkdf(hash, secret, nonce ?? new Uint8Array(), info, keyBytes) };
  // Two blocks of the shortest hash are enough for the longest key.
  const blocks = [1, 2].map((counter) => primitives.hash(hash, concat([secret, uint32(counter), info])));
  return { name, key: concat(blocks).subarray(0, keyBytes) };
}

function uint32(number: number): Uint8Array {
  return Uint8Array.of(number >>> 24, number >>> 16, number >>> 8, number);
}

function known<T>(table: Table<T>, algorithm: Ber): T {
  const id = algorithm.at(0).oid();
  const found = table[id];
  if (!found) throw new Refusal("open.unsupported", { algorithm: id });
  return found;
}
