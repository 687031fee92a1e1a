import type { Cipher } from "../keys/primitives.ts";
import { Malformed, Tag, type Ber } from "./ber.ts";
import { CIPHERS, OID } from "./oids.ts";

/** RFC 2268 has its own numbers for the usual lengths. */
const RC2_KEY_BYTES = new Map([
  [160, 5],
  [120, 8],
  [58, 16],
]);
const SHORTEST_TAG = 12;

/** A cipher with its parameters. Null for one that is not known here. */
export function readCipher(algorithm: Ber): { cipher: Cipher; iv: Uint8Array; tagBytes: number } | null {
  const id = algorithm.at(0).oid();
  if (id === OID.rc2Cbc) {
    const keyBytes = RC2_KEY_BYTES.get(algorithm.at(1).at(0).number());
    return keyBytes
      ? { cipher: { name: "RC2", mode: "CBC", keyBytes }, iv: algorithm.at(1).at(1).octets(), tagBytes: 0 }
      : null;
  }
  const cipher = CIPHERS[id];
  if (!cipher) return null;
  const parameters = algorithm.at(1);
  if (cipher.mode === "CBC") return { cipher, iv: parameters.octets(), tagBytes: 0 };
  // RFC 5084 allows a nonce of any length, and a tag of 12 to 16 bytes. gpgsm takes 16 and 12, and most others 12 and 16.
  const tagBytes = parameters.children.find(({ tag }) => tag === Tag.integer)?.number() ?? SHORTEST_TAG;
  if (tagBytes < SHORTEST_TAG) throw new Malformed();
  return { cipher, iv: parameters.at(0).octets(), tagBytes };
}
