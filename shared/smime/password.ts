/** Encryption and integrity under a password: PBES2 (RFC 8018) and the older schemes of PKCS#12 (RFC 7292, appendix B). */
import { equal, fromBinaryString, randomBytes, toBinaryString, utf8 } from "../base/bytes.ts";
import { checkLimit } from "../base/limits.ts";
import { Refusal } from "../base/refusal.ts";
import type { AnyHash, Cipher, Primitives } from "../keys/primitives.ts";
import { Ber, Tag } from "./ber.ts";
import { readCipher } from "./ciphers.ts";
import * as der from "./der.ts";
import { HASHES, HMAC_HASHES, OID, oidOf, TRIPLE_DES, type Table } from "./oids.ts";
import { dropLeadingZeros, pkcs12Kdf, type Costs, type Slip } from "./pkcs12-kdf.ts";

/** "legacy" is what gpgsm 2.2, Windows before 10 and macOS before 15 read. */
export type Vintage = "modern" | "legacy";

const ROUNDS = { modern: 600_000, legacy: 2048 } as const;
const Purpose = { key: 1, iv: 2, mac: 3 } as const;

const PKCS12_CIPHERS: Table<Cipher> = {
  [OID.pkcs12TripleDes]: TRIPLE_DES,
  "1.2.840.113549.1.12.1.4": { ...TRIPLE_DES, keyBytes: 16 },
  "1.2.840.113549.1.12.1.5": { name: "RC2", mode: "CBC", keyBytes: 16 },
  "1.2.840.113549.1.12.1.6": { name: "RC2", mode: "CBC", keyBytes: 5 },
};

/** A password as PBES2 takes it, and as PKCS#12's own derivation does. */
export interface Spelling {
  readonly narrow: Uint8Array;
  readonly wide: Uint8Array;
}

export function spell(password: string): Spelling {
  return { narrow: utf8(password), wide: utf16(`${password}\0`) };
}

/** An umlaut may be typed as one character or as two. */
export function unicodeSpellingsOf(password: string): Spelling[] {
  return [...new Set([password, password.normalize("NFC"), password.normalize("NFD")])].map(spell);
}

/** Programs disagree on the bytes of a password that is empty or not ASCII. The standard's way comes first. */
export function spellingsOf(password: string): Spelling[] {
  if (password === "") return [spell(""), { narrow: new Uint8Array(), wide: new Uint8Array() }];
  const forms = unicodeSpellingsOf(password);
  if (/^\p{ASCII}*$/u.test(password)) return forms;
  const { narrow, wide } = spell(password);
  return [
    ...forms,
    // OpenSSL before 1.1 widened each byte of UTF-8.
    { narrow, wide: utf16(`${toBinaryString(narrow)}\0`) },
    // Windows programs pass on their code page.
    { narrow: fromBinaryString(password), wide },
  ];
}

export function utf16(text: string): Uint8Array {
  return Uint8Array.from({ length: text.length * 2 }, (_, i) => text.charCodeAt(i >> 1) >> (i & 1 ? 0 : 8));
}

/** Each plaintext whose padding is right. By chance, that of a wrong password can be. */
export function* decryptions(
  spellings: readonly Spelling[],
  algorithm: Ber,
  data: Uint8Array,
  primitives: Primitives,
): Generator<Uint8Array> {
  const mayBeFromGpgsm =
    algorithm.at(0).oid() === OID.pkcs12TripleDes && algorithm.at(1).at(1).number() === ROUNDS.legacy;
  const slips = mayBeFromGpgsm ? [undefined, dropLeadingZeros] : [undefined];
  for (const spelling of spellings)
    for (const slip of slips) {
      const input = cipherInputFor(spelling, algorithm, primitives, slip);
      const plaintext = primitives.decrypt(input.cipher, input, data);
      if (plaintext) yield plaintext;
    }
}

export function encryptWith(
  password: Spelling,
  vintage: Vintage,
  data: Uint8Array,
  primitives: Primitives,
): { algorithm: Uint8Array; data: Uint8Array } {
  const algorithm =
    vintage === "legacy"
      ? der.algorithm(
          OID.pkcs12TripleDes,
          der.sequence(der.octets(saltForGpgsm(password, primitives)), der.integer(ROUNDS.legacy)),
        )
      : der.algorithm(
          OID.pbes2,
          der.sequence(newDerivation(), der.algorithm(OID.aes256Cbc, der.octets(randomBytes(16)))),
        );
  const input = cipherInputFor(password, new Ber(algorithm), primitives);
  return { algorithm, data: primitives.encrypt(input.cipher, input, data).data };
}

/** It has 8 bytes, the only length that gpgsm 2.2 takes, and is not among the 1 in 128 with which that derives a wrong key. */
function saltForGpgsm({ wide }: Spelling, primitives: Primitives): Uint8Array {
  for (;;) {
    const costs: Costs = { hash: "SHA-1", salt: randomBytes(8), rounds: ROUNDS.legacy };
    const key = (slip?: Slip): Uint8Array =>
      pkcs12Kdf(wide, costs, Purpose.key, TRIPLE_DES.keyBytes, primitives, slip);
    if (equal(key(), key(dropLeadingZeros))) return costs.salt;
  }
}

export function newDerivation(): Uint8Array {
  return der.algorithm(
    OID.pbkdf2,
    der.sequence(
      der.octets(randomBytes(16)),
      der.integer(ROUNDS.modern),
      der.algorithm(OID.hmacSha256, der.NULL),
    ),
  );
}

function cipherInputFor(
  password: Spelling,
  algorithm: Ber,
  primitives: Primitives,
  slip?: Slip,
): { cipher: Cipher; key: Uint8Array; iv: Uint8Array } {
  const id = algorithm.at(0).oid();
  const cipher = PKCS12_CIPHERS[id];
  if (cipher) {
    const costs = {
      hash: "SHA-1",
      salt: algorithm.at(1).at(0).octets(),
      rounds: algorithm.at(1).at(1).number(),
    } as const;
    const derive = (purpose: number, length: number): Uint8Array =>
      pkcs12Kdf(password.wide, costs, purpose, length, primitives, slip);
    return { cipher, key: derive(Purpose.key, cipher.keyBytes), iv: derive(Purpose.iv, 8) };
  }
  const scheme = id === OID.pbes2 ? readCipher(algorithm.at(1).at(1)) : null;
  if (scheme?.cipher.mode !== "CBC") throw unsupported(id === OID.pbes2 ? algorithm.at(1).at(1) : algorithm);
  return { ...scheme, key: pbkdf2(password, algorithm.at(1).at(0), scheme.cipher.keyBytes, primitives) };
}

export function pbkdf2(
  { narrow }: Spelling,
  derivation: Ber,
  length: number | null,
  primitives: Primitives,
): Uint8Array {
  if (derivation.at(0).oid() !== OID.pbkdf2) throw unsupported(derivation);
  const parameters = derivation.at(1);
  const optional = (tag: number): Ber | undefined =>
    parameters.children.slice(2).find((each) => each.tag === tag);
  const prf = optional(Tag.sequence);
  const rounds = parameters.at(1).number();
  checkLimit("passwordRounds", rounds);
  const keyBytes = length ?? Math.min(optional(Tag.integer)?.number() ?? 32, 128);
  return primitives.pbkdf2(
    prf ? hashIn(HMAC_HASHES, prf) : "SHA-1",
    narrow,
    parameters.at(0).octets(),
    rounds,
    keyBytes,
  );
}

export function hasValidMac(
  password: Spelling,
  macData: Ber,
  content: Uint8Array,
  primitives: Primitives,
): boolean {
  const algorithm = macData.at(0).at(0);
  const expected = macData.at(0).at(1).octets();
  if (algorithm.at(0).oid() === OID.pbmac1) {
    const key = pbkdf2(password, algorithm.at(1).at(0), null, primitives);
    return equal(expected, primitives.hmac(hashIn(HMAC_HASHES, algorithm.at(1).at(1)), key, content));
  }
  const costs = {
    hash: hashIn(HASHES, algorithm),
    salt: macData.at(1).octets(),
    rounds: macData.children[2]?.number() ?? 1,
  };
  return equal(expected, mac(password, costs, content, primitives));
}

export function macData(
  password: Spelling,
  vintage: Vintage,
  content: Uint8Array,
  primitives: Primitives,
): Uint8Array {
  const costs: Costs = {
    hash: vintage === "legacy" ? "SHA-1" : "SHA-256",
    salt: randomBytes(8),
    rounds: ROUNDS[vintage],
  };
  const digest = der.sequence(
    der.algorithm(oidOf(HASHES, costs.hash), der.NULL),
    der.octets(mac(password, costs, content, primitives)),
  );
  return der.sequence(digest, der.octets(costs.salt), der.integer(costs.rounds));
}

function mac({ wide }: Spelling, costs: Costs, content: Uint8Array, primitives: Primitives): Uint8Array {
  const { length } = primitives.hash(costs.hash, new Uint8Array());
  return primitives.hmac(costs.hash, pkcs12Kdf(wide, costs, Purpose.mac, length, primitives), content);
}

function hashIn(table: Table<AnyHash>, algorithm: Ber): AnyHash {
  const hash = table[algorithm.at(0).oid()];
  if (!hash) throw unsupported(algorithm);
  return hash;
}

function unsupported(algorithm: Ber): Refusal {
  return new Refusal("import.unsupported", { algorithm: algorithm.at(0).oid() });
}
