import * as pgp from "openpgp";
import { Refusal } from "../base/refusal.ts";
import { keysOf, type Certificate, type Keyring } from "../keys/certificate.ts";
import type { StoredSecret } from "../keys/holder.ts";
import { readBlocks } from "./armor.ts";
import { describe, keyIdText, parse } from "./certificate.ts";
import { packetList, readKeyPackets, tagOf, verifies } from "./library.ts";
import { isSecretPacket, storedForm } from "./secret.ts";

/** One thing found in a key file. A bad one does not stop the others from being read. */
export type KeyFileEntry =
  | { kind: "key"; certificate: Certificate; secrets: StoredSecret[] }
  | { kind: "revocation"; signature: pgp.SignaturePacket }
  | { kind: "unreadable"; reason: Refusal };

const { publicKey: PUBLIC_KEY, secretKey: SECRET_KEY } = pgp.enums.packet;

/** `isWanted` sees the packets of each key before any of its signatures is checked. */
export async function readKeyFile(
  file: Uint8Array,
  isWanted: (packets: readonly pgp.AnyPacket[]) => boolean = () => true,
): Promise<KeyFileEntry[]> {
  const entries: KeyFileEntry[] = [];
  for (const { label, bytes } of readBlocks(file)) {
    if (label.includes("MESSAGE")) continue;
    const packets = bytes && (await readKeyPackets(bytes).catch(() => null));
    if (!packets) entries.push({ kind: "unreadable", reason: new Refusal("import.damaged") });
    for (const group of groupByKey(packets ?? []).filter(isWanted)) entries.push(...(await readGroup(group)));
  }
  return entries;
}

function groupByKey(packets: readonly pgp.AnyPacket[]): pgp.AnyPacket[][] {
  const groups: pgp.AnyPacket[][] = [];
  for (const packet of packets) {
    const current = groups.at(-1);
    if (current && ![PUBLIC_KEY, SECRET_KEY].includes(tagOf(packet))) current.push(packet);
    else groups.push([packet]);
  }
  return groups;
}

async function readGroup(packets: readonly pgp.AnyPacket[]): Promise<KeyFileEntry[]> {
  if (packets.every((packet) => packet instanceof pgp.SignaturePacket)) {
    return packets
      .filter(({ signatureType }) => signatureType === pgp.enums.signature.keyRevocation)
      .map((signature) => ({ kind: "revocation", signature }));
  }
  try {
    const secrets = packets.filter(isSecretPacket);
    const key =
      secrets.length > 0 ? new pgp.PrivateKey(packetList(packets)) : new pgp.PublicKey(packetList(packets));
    const certificate = await describe(key.toPublic());
    const bound = new Set(keysOf(certificate).map(({ fingerprint }) => fingerprint));
    const present = secrets.filter((packet) => !packet.isMissingSecretKeyMaterial()).map(storedForm);
    return [
      { kind: "key", certificate, secrets: present.filter(({ fingerprint }) => bound.has(fingerprint)) },
    ];
  } catch (error) {
    return [{ kind: "unreadable", reason: error instanceof Refusal ? error : new Refusal("import.damaged") }];
  }
}

/** The certificate that a revocation certificate is for, with the revocation applied. */
export async function applyRevocation(
  signature: pgp.SignaturePacket,
  keyring: Pick<Keyring, "byKeyId">,
): Promise<Certificate> {
  const keyId = keyIdText(signature.issuerKeyID);
  for (const certificate of keyring.byKeyId(keyId)) {
    const key = await parse(certificate);
    if (!(await verifies(signature, key.keyPacket, { key: key.keyPacket }))) continue;
    key.revocationSignatures.push(signature);
    return describe(key);
  }
  throw new Refusal("import.revocationWithoutKey", { keyId });
}
