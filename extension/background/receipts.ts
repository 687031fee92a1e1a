/** Which copies of a window's mail are already out. The record stays with the window, and goes into its drafts. */
import { z } from "zod";
import { fromBase64 } from "../../shared/base/base64.ts";
import { toBinaryString, utf8 } from "../../shared/base/bytes.ts";
import { Protocol } from "../../shared/keys/certificate.ts";
import { headerValues, withHeader } from "../../shared/mime/header.ts";
import { parseOutgoing, type Part } from "../../shared/mime/part.ts";
import { encodeBase64Lines } from "../../shared/mime/transfer-encoding.ts";
import { serialise } from "../../shared/mime/write.ts";

/** Fields named so belong to the content, and are found only inside the encryption. */
const DRAFT_FIELD = "Content-Sealpost-Receipts";

/** The mail as it was put into Sent. */
const Filed = z.object({ digest: z.string(), messageId: z.string(), recipients: z.array(z.string()) });
export type Filed = z.infer<typeof Filed>;

export const Receipt = z.object({
  protocol: Protocol,
  addresses: z.array(z.string()),
  /** Groups whose other members were to get a later copy. */
  unfinished: z.array(z.string()),
  filed: Filed.nullable(),
});
export type Receipt = z.infer<typeof Receipt>;

export function hasAnyCopy(receipts: readonly Receipt[], address: string): boolean {
  return receipts.some(({ addresses }) => addresses.includes(address));
}

/** Without a protocol: whether every copy for this address is out. */
export function isServed(receipts: readonly Receipt[], address: string, protocol?: Protocol): boolean {
  return receipts.some(
    (receipt) =>
      receipt.addresses.includes(address) &&
      (receipt.protocol === protocol || !receipt.unfinished.includes(address)),
  );
}

export function withReceipts(draft: Uint8Array, receipts: readonly Receipt[]): Uint8Array {
  if (receipts.length === 0) return draft;
  const { headers, body } = parseOutgoing(draft);
  const lines = toBinaryString(encodeBase64Lines(utf8(JSON.stringify(receipts))));
  return serialise({ headers: withHeader(headers, DRAFT_FIELD, lines.trim().replaceAll("\n", "\n ")), body });
}

export function receiptsIn({ headers }: Part): Receipt[] {
  const [value] = headerValues(headers, DRAFT_FIELD.toLowerCase());
  if (value === undefined) return [];
  return z.array(Receipt).parse(JSON.parse(new TextDecoder().decode(fromBase64(value.replace(/\s/g, "")))));
}
