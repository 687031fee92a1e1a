import * as pgp from "openpgp";
import { checkLimit } from "../base/limits.ts";
import { withKeyId, type Certificate } from "../keys/certificate.ts";
import type { MailContext, SignatureCheck } from "../mail/scheme.ts";
import { keyIdText, packetOf } from "./certificate.ts";
import { standing } from "./certification.ts";
import { config, literalPacket, verifies } from "./library.ts";

const { hash: Hash, signature: Type } = pgp.enums;

const HASH_NAMES = new Map<pgp.enums.hash | null, string>([
  [Hash.md5, "MD5"],
  [Hash.sha1, "SHA-1"],
  [Hash.ripemd, "RIPEMD-160"],
  [Hash.sha224, "SHA-224"],
  [Hash.sha256, "SHA-256"],
  [Hash.sha384, "SHA-384"],
  [Hash.sha512, "SHA-512"],
]);

/** A weak signature is verified and then reported as weak, which tells the reader more than "bad". */
const ANY_HASH: pgp.Config = {
  ...config,
  rejectHashAlgorithms: new Set(),
  rejectMessageHashAlgorithms: new Set(),
};

/** Finds the certificates that may hold a key with this ID. */
export type SignerLookup = (keyId: string) => Promise<readonly Certificate[]>;

/** Checks serialised signature packets. Detached signatures and those inside ciphertext take the same path. */
export async function verifyDocument(
  document: Uint8Array,
  signatures: Uint8Array | null,
  lookUp: SignerLookup,
  context: MailContext,
): Promise<SignatureCheck[]> {
  const parsed =
    signatures && (await pgp.readSignature({ binarySignature: signatures, config }).catch(() => null));
  const packets = [...(parsed?.packets ?? [])].filter((packet) => packet instanceof pgp.SignaturePacket);
  if (packets.length === 0) {
    // The library keeps a place for a packet whose version or algorithm it does not know.
    return [parsed?.packets.length ? { status: "unsupported" } : { status: "bad", signer: null }];
  }
  checkLimit("signatures", packets.length);
  const literal = await literalPacket(document);
  return Promise.all(packets.map((packet) => check(packet, literal, lookUp, context)));
}

async function check(
  signature: pgp.SignaturePacket,
  document: pgp.LiteralDataPacket,
  lookUp: SignerLookup,
  context: MailContext,
): Promise<SignatureCheck> {
  const keyId = keyIdText(signature.issuerKeyID);
  const signers = withKeyId(await lookUp(keyId), keyId).filter(({ key }) => key.uses.includes("sign"));
  if (!signers[0]) return { status: "unknown-key", keyId };

  // Other types of signature do not cover the document, and would verify beside any text.
  const coversDocument = signature.signatureType === Type.binary || signature.signatureType === Type.text;
  for (const signer of signers) {
    if (!coversDocument || !signature.created) break;
    if (!(await verifies(signature, await packetOf(signer), document, ANY_HASH))) continue;
    const end = signature.getExpirationTime();
    return {
      status: "good",
      signer,
      standing: await standing(signer.certificate, context),
      created: signature.created,
      expires: end instanceof Date ? end : null,
      hash: HASH_NAMES.get(signature.hashAlgorithm) ?? "SHA-3",
    };
  }
  return { status: "bad", signer: signers[0] };
}
