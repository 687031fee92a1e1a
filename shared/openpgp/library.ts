/**
 * OpenPGP.js as Sealpost configures it, and the only place that touches members which its typings leave
 * out. That is why its version is pinned; the tests against gpg cover each of them.
 */
import * as pgp from "openpgp";
import { LIMITS } from "../base/limits.ts";

export const config: pgp.Config = {
  ...pgp.config,
  maxDecompressedMessageSize: LIMITS.messageBytes,
  // The largest count, as GnuPG uses on any current machine.
  s2kIterationCountByte: 255,
};

export type PublicPacket = pgp.PublicKeyPacket | pgp.PublicSubkeyPacket;
export type SecretPacket = pgp.SecretKeyPacket | pgp.SecretSubkeyPacket;
export type KeyPacket = PublicPacket | SecretPacket;

interface Writable {
  write(): Uint8Array;
}

interface KeyPacketInternals {
  publicParams: Partial<Record<"n" | "e" | "p" | "q" | "g" | "y" | "Q" | "A", Uint8Array>> & {
    oid?: Writable;
    kdfParams?: Writable & { hash: number; cipher: number };
  };
  privateParams?: Partial<Record<"d" | "p" | "q" | "u" | "x" | "seed" | "k", Uint8Array>> | null;
  writePublicKey(): Uint8Array;
}

export function keyInternals(packet: KeyPacket): KeyPacketInternals {
  return packet as unknown as KeyPacketInternals;
}

/** The most bytes that each number of a public key may have. Work grows with their cube, and anyone can send a key. */
const LARGEST = { n: 2048, e: 8, p: 512, g: 512, y: 512, q: 32 } as const;

export function isOversized(packet: KeyPacket): boolean {
  const { publicParams } = keyInternals(packet);
  return (["n", "e", "p", "g", "y", "q"] as const).some(
    (name) => (publicParams[name]?.length ?? 0) > LARGEST[name],
  );
}

/** A public-key encrypted session key packet. */
export interface Slot {
  version: number;
  publicKeyID: pgp.KeyID;
  publicKeyAlgorithm: pgp.enums.publicKey;
  sessionKeyAlgorithm: pgp.enums.symmetric | null;
  encrypted: {
    c?: Uint8Array;
    c1?: Uint8Array;
    c2?: Uint8Array;
    V?: Uint8Array;
    ephemeralPublicKey?: Uint8Array;
    C?: { data?: Uint8Array; wrappedKey?: Uint8Array };
  };
}

export function slotsOf(message: pgp.Message<Uint8Array>): Slot[] {
  return [...message.packets.filterByTag(pgp.enums.packet.publicKeyEncryptedSessionKey)] as unknown as Slot[];
}

interface CipherInternals {
  version?: number;
  cipherAlgorithm?: number | null;
  aeadAlgorithm?: number | null;
  sessionKeyAlgorithm?: number | null;
  sessionKeyEncryptionAlgorithm?: number | null;
}

/** The content's cipher, and that of each password which opens it too. */
export function ciphersOf(
  message: pgp.Message<Uint8Array>,
  { algorithm }: pgp.SessionKey,
): { name: string; mode: string }[] {
  const { packet: Tag, symmetric, aead } = pgp.enums;
  const nameIn = (names: object, number: unknown): string | undefined =>
    Object.entries(names).find(([, each]) => each === number)?.[0];
  const packets = message.packets.filterByTag(
    Tag.aeadEncryptedData,
    Tag.symEncryptedIntegrityProtectedData,
    Tag.symEncryptedSessionKey,
  );
  return [...packets].map((packet) => {
    const { cipherAlgorithm, aeadAlgorithm, sessionKeyAlgorithm, sessionKeyEncryptionAlgorithm, version } =
      packet as CipherInternals;
    const name =
      nameIn(symmetric, cipherAlgorithm ?? sessionKeyEncryptionAlgorithm ?? sessionKeyAlgorithm) ?? algorithm;
    const mode = (nameIn(aead, aeadAlgorithm) ?? "cfb").toUpperCase();
    return {
      name: name
        .replace(/^aes\d+$/, "aes")
        .replace("tripledes", "3des")
        .toUpperCase(),
      // RFC 9580's use of a mode is not the same construction as LibrePGP's.
      mode: version === 2 || version === 6 ? `${mode} (RFC 9580)` : mode,
    };
  });
}

/** Encrypts an AES-256 session key to exactly this key. The library's own call would choose and judge the key itself. */
export async function makeSlot(reader: KeyPacket, sessionKey: Uint8Array): Promise<pgp.AnyPacket> {
  const slots = pgp.PublicKeyEncryptedSessionKeyPacket as unknown as {
    fromObject(options: object): pgp.AnyPacket & { encrypt(key: KeyPacket): Promise<void> };
  };
  const slot = slots.fromObject({
    version: 3,
    encryptionKeyPacket: reader,
    sessionKey,
    sessionKeyAlgorithm: pgp.enums.symmetric.aes256,
  });
  await (slot as { encrypt(key: KeyPacket): Promise<void> }).encrypt(reader);
  return slot;
}

/** What a signature is made over: a document, or a part of a certificate. */
export type Signed = pgp.LiteralDataPacket | { key: KeyPacket; userID?: pgp.UserIDPacket; bind?: KeyPacket };

interface SignatureInternals {
  salt: Uint8Array | null;
  params: Record<string, Uint8Array>;
  writeHashedSubPackets(): Uint8Array;
  toHash(type: pgp.enums.signature, data: Signed, detached: boolean): Uint8Array;
}

export function signatureInternals(packet: pgp.SignaturePacket): SignatureInternals {
  return packet as unknown as SignatureInternals;
}

export async function literalPacket(bytes: Uint8Array): Promise<pgp.LiteralDataPacket> {
  return (await pgp.createMessage({ binary: bytes })).packets[0] as pgp.LiteralDataPacket;
}

/** Checks the mathematics and the critical subpackets, and leaves all dates to the caller. */
export async function verifies(
  signature: pgp.SignaturePacket,
  issuer: KeyPacket,
  data: Signed,
  rules: pgp.Config = config,
): Promise<boolean> {
  const NO_DATE = null as unknown as Date;
  if (signature.signatureType === null || isOversized(issuer)) return false;
  try {
    await signature.verify(issuer, signature.signatureType, data, NO_DATE, true, rules);
    return true;
  } catch {
    return false;
  }
}

export function directSignaturesOf(key: pgp.Key): pgp.SignaturePacket[] {
  return (key as unknown as { directSignatures: pgp.SignaturePacket[] }).directSignatures;
}

export function packetList(packets: Iterable<pgp.AnyPacket>): pgp.PacketList<pgp.AnyPacket> {
  const list = new pgp.PacketList<pgp.AnyPacket>();
  for (const packet of packets) list.push(packet);
  return list;
}

const KEY_FILE_PACKETS = Object.fromEntries(
  [
    pgp.PublicKeyPacket,
    pgp.PublicSubkeyPacket,
    pgp.SecretKeyPacket,
    pgp.SecretSubkeyPacket,
    pgp.UserIDPacket,
    pgp.UserAttributePacket,
    pgp.SignaturePacket,
  ].map((type) => [type.tag, type]),
) as unknown as Parameters<typeof pgp.PacketList.fromBinary>[1];

/** Parses key material without asking that it form whole keys. A packet that cannot be parsed keeps its place. */
export async function readKeyPackets(bytes: Uint8Array): Promise<pgp.AnyPacket[]> {
  const lenient = { ...config, ignoreMalformedPackets: true };
  return [...(await pgp.PacketList.fromBinary(bytes, KEY_FILE_PACKETS, lenient))];
}

export function tagOf(packet: pgp.AnyPacket): pgp.enums.packet {
  const holder = packet instanceof pgp.UnparseablePacket ? packet : packet.constructor;
  return (holder as unknown as { tag: pgp.enums.packet }).tag;
}
