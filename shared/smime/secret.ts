/** X.509 secrets at rest: PKCS#8, encrypted where there is a passphrase. */
import { concat, utf8 } from "../base/bytes.ts";
import { Refusal } from "../base/refusal.ts";
import type { StoredSecret } from "../keys/holder.ts";
import type { Cipher, Primitives } from "../keys/primitives.ts";
import { Ber } from "./ber.ts";
import * as der from "./der.ts";
import { TRIPLE_DES } from "./oids.ts";
import {
  decryptions,
  encryptWith,
  spell,
  unicodeSpellingsOf,
  type Spelling,
  type Vintage,
} from "./password.ts";

/** An empty passphrase means none. */
export function storedForm(
  fingerprint: string,
  privateKey: Uint8Array,
  passphrase: string,
  primitives: Primitives,
): StoredSecret {
  const hasPassphrase = passphrase !== "";
  return {
    fingerprint,
    hasPassphrase,
    encoded: hasPassphrase ? shroud(privateKey, spell(passphrase), "modern", primitives) : privateKey,
  };
}

/** The private key. Null when the passphrase is wrong. */
export function unlock(
  { encoded, hasPassphrase }: StoredSecret,
  passphrase: string,
  primitives: Primitives,
): Uint8Array | null {
  return hasPassphrase ? unshroud(new Ber(encoded), unicodeSpellingsOf(passphrase), primitives) : encoded;
}

export function shroud(
  privateKey: Uint8Array,
  password: Spelling,
  vintage: Vintage,
  primitives: Primitives,
): Uint8Array {
  const { algorithm, data } = encryptWith(password, vintage, privateKey, primitives);
  return der.sequence(algorithm, der.octets(data));
}

export function unshroud(
  encrypted: Ber,
  spellings: readonly Spelling[],
  primitives: Primitives,
): Uint8Array | null {
  for (const key of decryptions(spellings, encrypted.at(0), encrypted.at(1).octets(), primitives))
    if (primitives.toPkcs8(key)) return key;
  return null;
}

/** OpenSSL's older encryption of a PEM key, whose key comes from one round of MD5. */
export function decryptPemKey(
  data: Uint8Array,
  dekInfo: string,
  passphrase: string,
  primitives: Primitives,
): Uint8Array | null {
  const [name = "", hex = ""] = dekInfo.split(",");
  const aesBits = /^AES-(128|192|256)-CBC$/.exec(name)?.[1];
  if (!aesBits && name !== "DES-EDE3-CBC")
    throw new Refusal("import.unsupported", { algorithm: name.slice(0, 40).replace(/[^\w-]/g, "") });
  const cipher: Cipher = aesBits ? { name: "AES", mode: "CBC", keyBytes: Number(aesBits) / 8 } : TRIPLE_DES;
  const iv = Uint8Array.from(hex.match(/../g) ?? [], (byte) => parseInt(byte, 16));
  const seed = concat([utf8(passphrase), iv.subarray(0, 8)]);
  const first = primitives.hash("MD5", seed);
  const key = concat([first, primitives.hash("MD5", concat([first, seed]))]).subarray(0, cipher.keyBytes);
  const decrypted = primitives.decrypt(cipher, { key, iv }, data);
  return decrypted && primitives.toPkcs8(decrypted);
}
