/** OpenPGP without MIME: armored or clear-signed text (RFC 9580, sections 6 and 7), and binary files. */
import * as pgp from "openpgp";
import { fromBinaryString, utf8, withCrlf } from "../base/bytes.ts";
import { Refusal } from "../base/refusal.ts";
import { hashFor } from "../keys/algorithms.ts";
import type { KeyRef } from "../keys/certificate.ts";
import type { InlineScheme, Layer, MailContext, Protection, SignatureCheck } from "../mail/scheme.ts";
import type { Part } from "../mime/part.ts";
import { armor, readBlocks } from "./armor.ts";
import { decrypt, encrypt } from "./encryption.ts";
import { decryptAndVerify, signerLookup } from "./layers.ts";
import { literalPacket, packetList } from "./library.ts";
import { sign } from "./sign.ts";
import { verifyDocument } from "./verify.ts";

const CLEAR_SIGNED = "-----BEGIN PGP SIGNED MESSAGE-----";
const SIGNATURE = "\n-----BEGIN PGP SIGNATURE-----";

export const inlineScheme: InlineScheme = {
  protectFile,
  async protectText(text, protection, context) {
    const { signer, readers } = protection;
    if (signer && readers.length === 0) return clearSign(text, signer, context);
    return armor(pgp.enums.armor.message, await protectFile(withCrlf(utf8(text)), protection, context));
  },
  async peelText(armored, message, context) {
    if (armored.startsWith(CLEAR_SIGNED)) return verifyClearSigned(armored, message, context);
    const ciphertext = readBlocks(utf8(armored))[0]?.bytes;
    if (!ciphertext) throw new Refusal("open.damaged");
    return decryptAndVerify(ciphertext, message, context);
  },
  async decryptFile(file, context) {
    const result = await decrypt(readBlocks(file)[0]?.bytes ?? file, context);
    return result.kind === "decrypted" ? result.content : null;
  },
};

async function protectFile(
  content: Uint8Array,
  { signer, readers }: Protection,
  context: MailContext,
): Promise<Uint8Array> {
  const binary = { signatureType: pgp.enums.signature.binary };
  return encrypt(
    content,
    readers,
    signer && (await sign(await literalPacket(content), signer, binary, context)),
  );
}

function withoutTrailingBlanks(text: string): string {
  return text.replace(/(?<![ \t])[ \t]+(?=\n|$)/g, "");
}

async function clearSign(given: string, signer: KeyRef, context: MailContext): Promise<string> {
  // Tabs and no-break spaces do not survive Outlook's editor.
  const text = withoutTrailingBlanks(given.replaceAll("\t", "    ").replaceAll("\u00a0", " ")).trimEnd();
  const asText = { signatureType: pgp.enums.signature.text };
  const signature = await sign(await literalPacket(utf8(text)), signer, asText, context);
  return [
    CLEAR_SIGNED,
    `Hash: ${hashFor(signer.key).replace("-", "")}`,
    "",
    text.replace(/(?<=^|\n)(?=-|From )/g, "- "),
    armor(pgp.enums.armor.signature, packetList([signature]).write()),
  ].join("\n");
}

async function verifyClearSigned(armored: string, message: Part, context: MailContext): Promise<Layer> {
  const end = armored.indexOf(SIGNATURE);
  const framed = withoutTrailingBlanks(armored.slice(0, end));
  const text = framed.replace(/^[^]*?\n\u00a0?\n/, "").replace(/(?<=^|\n)-[ \u00a0]/g, "");
  const signature = readBlocks(utf8(armored.slice(end)))[0]?.bytes ?? null;
  const lookUp = signerLookup(message, message.raw, context);
  let signatures: readonly SignatureCheck[] = [];
  for (const signed of spellingsOf(text)) {
    signatures = await verifyDocument(withCrlf(signed), signature, lookUp, context);
    if (signatures.every(({ status }) => status !== "bad")) break;
  }
  return { kind: "opened", encryption: null, signatures, content: utf8(text) };
}

/** The bytes that may have been signed. Exchange changes a body's charset, and HTML its spaces. */
function spellingsOf(text: string): Uint8Array[] {
  const withSpaces = withoutTrailingBlanks(text.replaceAll("\u00a0", " "));
  const isLatin1 = /[\u0080-\u00ff]/.test(text) && !/[^\0-\u00ff]/u.test(text);
  return [...[...new Set([text, withSpaces])].map(utf8), ...(isLatin1 ? [fromBinaryString(text)] : [])];
}
