/** Turns sealed copies into what the Experiment sends: an envelope for each, without those who have the mail already. */
import { utf8, sha256Of } from "../../shared/base/bytes.ts";
import { Refusal } from "../../shared/base/refusal.ts";
import { PROTOCOL_NAMES, type Protocol } from "../../shared/keys/certificate.ts";
import { bodyText } from "../../shared/mail/body.ts";
import type { Copy as Sealed } from "../../shared/mail/seal.ts";
import { addressesIn, normalAddress } from "../../shared/mime/address.ts";
import { readContent } from "../../shared/mime/content.ts";
import { headerText, isNamed, readHeaders, withHeader, type Header } from "../../shared/mime/header.ts";
import { parseOutgoing, type Part } from "../../shared/mime/part.ts";
import { serialise } from "../../shared/mime/write.ts";
import type { Batch, Copy } from "../bridge.ts";
import { t } from "../language.ts";
import { isServed, type Filed, type Receipt } from "./receipts.ts";

/** The mail is still the one in Sent if it says the same and has no new recipient. Then it keeps its Message-ID. */
export async function continuing(bytes: Uint8Array, receipts: readonly Receipt[]): Promise<Uint8Array> {
  if (receipts.length === 0) return bytes;
  const message = parseOutgoing(bytes);
  const now = await recordOf(message);
  const { filed } =
    receipts.find(
      ({ filed }) =>
        filed?.digest === now.digest && now.recipients.every((each) => filed.recipients.includes(each)),
    ) ?? {};
  if (!filed) return bytes;
  return serialise({
    headers: withHeader(message.headers, "Message-ID", filed.messageId),
    body: message.body,
  });
}

/** Boundaries and content ids are new at each attempt, so the digest is of what a reader sees. */
async function recordOf(message: Part): Promise<Filed> {
  const { headers } = message;
  const content = readContent(message);
  const files = await Promise.all(content.attachments.map((each) => sha256Of(each.content)));
  const said = [addressesIn(headers, "from"), headerText(headers, "subject"), bodyText(content), files];
  return {
    digest: await sha256Of(utf8(JSON.stringify(said))),
    messageId: headerText(headers, "message-id") ?? "",
    recipients: addressesIn(headers, "to", "cc", "bcc"),
  };
}

/** `typed` are the addresses that Thunderbird would send to, as the user spelt them. */
export async function batchOf(
  plain: Uint8Array,
  sealed: readonly [Sealed, ...Sealed[]],
  typed: readonly string[],
  receipts: readonly Receipt[],
): Promise<Batch> {
  const spellings = spellingsOf(sealed, typed);
  const spell = (addresses: readonly string[]): string[] =>
    addresses.flatMap((each) => spellings.get(each) ?? []);
  const message = parseOutgoing(plain);
  const record = await recordOf(message);
  const isFiled = receipts.some(({ filed }) => filed?.messageId === record.messageId);

  const named = (addresses: readonly string[], protocol: Protocol): string[] =>
    addresses.map((address) => {
      const isMixed = sealed.filter(({ recipients }) => recipients.includes(address)).length > 1;
      return spell([address]).join(", ") + (isMixed ? ` (${PROTOCOL_NAMES[protocol]})` : "");
    });
  const due = sealed
    .map((copy) => ({
      ...copy,
      recipients: copy.recipients.filter((address) => !isServed(receipts, address, copy.protocol)),
    }))
    .filter(({ recipients }) => recipients.length > 0);

  const copies = due.map(({ recipients, protocol, message }, index): Copy => {
    const later = due.slice(index + 1).flatMap((copy) => copy.recipients);
    const receipt: Receipt = {
      protocol,
      addresses: recipients,
      unfinished: recipients.filter((address) => later.includes(address)),
      filed: index === 0 ? record : null,
    };
    return {
      envelope: spell(recipients),
      message: withBcc(message, []),
      label: named(recipients, protocol).join(", "),
      receipt: JSON.stringify(receipt),
    };
  });
  return {
    copies,
    forSent: withBcc(sealed[0].message, message.headers.filter(isBcc)),
    isFiled: isFiled || copies.length === 0,
    served: sealed.flatMap(({ recipients, protocol }) =>
      named(
        recipients.filter((address) => isServed(receipts, address, protocol)),
        protocol,
      ),
    ),
    words: {
      sent: t("copies.sent"),
      unsure: t("copies.unsure"),
      unsent: t("copies.unsent"),
      advice: t("copies.advice"),
    },
  };
}

/** Two parsers have read the address fields. Where they disagree, a copy might reach the wrong person or nobody. */
function spellingsOf(sealed: readonly Sealed[], typed: readonly string[]): Map<string, string[]> {
  const spellings = new Map<string, string[]>();
  for (const spelling of new Set(typed)) {
    const address = normalAddress(spelling);
    spellings.set(address, [...(spellings.get(address) ?? []), spelling]);
  }
  const covered = new Set(sealed.flatMap(({ recipients }) => recipients));
  const strays = [...covered, ...spellings.keys()].filter(
    (each) => covered.has(each) !== spellings.has(each),
  );
  if (strays.length > 0) throw new Refusal("copies.unmatched", { addresses: strays.join(", ") });
  return spellings;
}

function isBcc(header: Header): boolean {
  return isNamed(header, "bcc");
}

function withBcc(message: Uint8Array, bcc: readonly Header[]): Uint8Array {
  const { headers, bodyStart } = readHeaders(message);
  return serialise({
    headers: [...headers.filter((header) => !isBcc(header)), ...bcc],
    body: message.subarray(bodyStart),
  });
}
