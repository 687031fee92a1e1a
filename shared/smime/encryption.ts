/** CMS EnvelopedData (RFC 5652, section 6) and AuthEnvelopedData (RFC 5083). */
import { randomBytes } from "../base/bytes.ts";
import { checkLimit } from "../base/limits.ts";
import { Refusal } from "../base/refusal.ts";
import type { KeyRef } from "../keys/certificate.ts";
import { heldAndReadyFirst, holderOf } from "../keys/holder.ts";
import type { Encryption, Protection } from "../mail/scheme.ts";
import { Ber, Malformed, Tag } from "./ber.ts";
import { identifierHandle, identifierText } from "./certificate.ts";
import { readCipher } from "./ciphers.ts";
import * as der from "./der.ts";
import { hasAnnounced } from "./learning.ts";
import { AES_256_CBC, OID } from "./oids.ts";
import { contentKey, recipientInfo, slotsOf } from "./recipients.ts";
import type { SmimeContext } from "./services.ts";
import { parseX509 } from "./x509.ts";

export type Decryption =
  { kind: "decrypted"; content: Uint8Array; encryption: Encryption } | { kind: "no-key"; keyIds: string[] };

/** AES-256-CBC under RSA v1.5, which Outlook and gpgsm 2.2 read, unless the readers have announced more. */
export function encrypt(
  content: Uint8Array,
  { readers, isDraft }: Protection,
  context: SmimeContext,
): { data: Uint8Array; isAuthenticated: boolean } {
  const { primitives, holders } = context;
  const announces = ({ certificate }: KeyRef, id: string): boolean =>
    hasAnnounced(parseX509(certificate.encoded), id, context);
  const others = readers.filter((reader) => !holderOf(holders, reader));
  // A draft has no signature to vouch for it, and only Sealpost reads it.
  const isAuthenticated =
    isDraft || (others.length > 0 && others.every((reader) => announces(reader, OID.aes256Gcm)));
  const cipherId = isAuthenticated ? OID.aes256Gcm : OID.aes256Cbc;
  const cipher = { ...AES_256_CBC, mode: isAuthenticated ? "GCM" : "CBC" } as const;

  const key = randomBytes(cipher.keyBytes);
  const iv = randomBytes(isAuthenticated ? 12 : 16);
  const { data, tag } = primitives.encrypt(cipher, { key, iv }, content);
  const recipients = readers.map((reader) =>
    recipientInfo(parseX509(reader.certificate.encoded), key, announces(reader, OID.rsaOaep), primitives),
  );
  const parameters = tag ? der.sequence(der.octets(iv), der.integer(tag.length)) : der.octets(iv);
  const envelope = der.sequence(
    der.integer(isAuthenticated || recipients.every(([first]) => first === Tag.sequence) ? 0 : 2),
    der.set(...recipients),
    der.sequence(der.oid(OID.data), der.algorithm(cipherId, parameters), der.value(0x80, data)),
    tag && der.octets(tag),
  );
  return {
    data: der.contentInfo(isAuthenticated ? OID.authEnvelopedData : OID.envelopedData, envelope),
    isAuthenticated,
  };
}

/** Throws a Refusal on damaged input. CBC cannot tell all damage, which `encryption.isAuthenticated` says. */
export async function decrypt(bytes: Uint8Array, context: SmimeContext): Promise<Decryption> {
  try {
    return await openEnvelope(new Ber(bytes).at(1).at(0), context);
  } catch (error) {
    throw error instanceof Malformed ? new Refusal("open.damaged") : error;
  }
}

async function openEnvelope(
  envelope: Ber,
  { keyring, holders, primitives }: SmimeContext,
): Promise<Decryption> {
  const start = envelope.at(1).choice === 0 ? 2 : 1;
  const slots = envelope.at(start).children.flatMap(slotsOf);
  checkLimit("recipients", slots.length);
  const readersOf = slots.map((slot) =>
    keyring
      .byKeyId(identifierHandle(slot.identifier, primitives))
      .map((certificate) => ({ slot, reader: { certificate, key: certificate.primary } })),
  );
  // One slot only, so that one mail asks at most once.
  const [chosen] = heldAndReadyFirst(readersOf.flat(), holders);
  if (!chosen) return { kind: "no-key", keyIds: slots.map(({ identifier }) => identifierText(identifier)) };

  const encrypted = envelope.at(start + 1);
  const parameters = readCipher(encrypted.at(1));
  if (!parameters) throw new Refusal("open.unsupported", { algorithm: encrypted.at(1).at(0).oid() });
  const { cipher, iv, tagBytes } = parameters;
  const { data, ...authentication } = authenticationOf(
    encrypted.at(2).octets(),
    envelope.children.slice(start + 2),
    tagBytes,
  );
  const key = await contentKey(
    chosen.slot,
    cipher.keyBytes,
    await chosen.holder.open(chosen.reader),
    primitives,
  );
  const content = primitives.decrypt(cipher, { key, iv, ...authentication }, data);
  if (!content || (cipher.mode === "CBC" && isNoise(content))) throw new Refusal("open.damaged");

  const readers = readersOf.map((namesakes) =>
    namesakes[0]?.slot === chosen.slot ? chosen.reader : (namesakes[0]?.reader ?? null),
  );
  return {
    kind: "decrypted",
    content,
    encryption: {
      protocol: "smime",
      ciphers: [{ name: cipher.name, mode: cipher.mode }],
      isAuthenticated: cipher.mode === "GCM",
      readers: envelope.at(start).children.some((each) => slotsOf(each).length === 0)
        ? [...readers, null]
        : readers,
    },
  };
}

/** The tag follows the content. In a plain envelope, as Bouncy Castle writes GCM, it ends the content. */
function authenticationOf(
  data: Uint8Array,
  following: readonly Ber[],
  tagBytes: number,
): { data: Uint8Array; tag?: Uint8Array; associated?: Uint8Array | undefined } {
  if (tagBytes === 0) return { data };
  const tag = following.find((each) => each.choice === null)?.octets();
  if (!tag) return { data: data.subarray(0, -tagBytes), tag: data.subarray(-tagBytes) };
  if (tag.length < tagBytes) throw new Malformed();
  const attributes = following.find(({ choice }) => choice === 1);
  return { data, tag, associated: attributes && der.retagged(Tag.set, attributes.raw) };
}

/** A wrong key passes CBC's padding check once in 256 times. No mail begins with control characters. */
function isNoise(content: Uint8Array): boolean {
  return content.subarray(0, 32).some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1b));
}
