/** Drafts are encrypted to their author alone, and never signed: a draft is not yet the author's word. */
import type { KeyRef } from "../keys/certificate.ts";
import { holderOf } from "../keys/holder.ts";
import { flawOf, keysFor } from "../keys/usability.ts";
import { isAddress } from "../mime/address.ts";
import { headerValues, type Header } from "../mime/header.ts";
import { readParameterised } from "../mime/parameters.ts";
import type { Part } from "../mime/part.ts";
import { assemble, protectHeaders } from "./header-protection.ts";
import type { Switches } from "./model.ts";
import { schemeFor, type MailContext } from "./scheme.ts";

const STATE_FIELD = "Autocrypt-Draft-State";

/** The author's best key. An expired or revoked one still serves: the alternative is a draft in the clear. */
export function draftKeyOf(address: string, { keyring, holders, at }: MailContext): KeyRef | undefined {
  const held = (isAddress(address) ? keyring.byAddress(address) : [])
    .flatMap((certificate) => keysFor(certificate, "encrypt").map((key) => ({ certificate, key })))
    .filter((each) => holderOf(holders, each))
    .sort((a, b) => Date.parse(b.key.created) - Date.parse(a.key.created));
  return held.find(({ certificate, key }) => !flawOf(certificate, key, at)) ?? held[0];
}

export async function sealDraft(
  message: Part,
  switches: Switches,
  author: KeyRef,
  context: MailContext,
): Promise<Uint8Array> {
  const { outer, payload } = protectHeaders(message, true, [stateField(switches)]);
  const scheme = schemeFor(context, author.certificate.protocol);
  return assemble(outer, await scheme.protect(payload, { signer: null, readers: [author] }, context));
}

function stateField({ encrypt, sign, quotesEncrypted }: Switches): Header {
  const word = (isOn: boolean): string => (isOn ? "yes" : "no");
  const value = `encrypt=${word(encrypt)}; _sign=${word(sign)}; _is-reply-to-encrypted=${word(quotesEncrypted)}`;
  return { name: STATE_FIELD, value };
}

/** The switches that a decrypted draft was saved with. Null for any other mail. */
export function draftStateOf(payload: Part): Switches | null {
  const [value] = headerValues(payload.headers, STATE_FIELD.toLowerCase());
  if (value === undefined) return null;
  const { parameters } = readParameterised(value);
  return {
    encrypt: parameters.get("encrypt") !== "no",
    sign: parameters.get("_sign") === "yes",
    quotesEncrypted: parameters.get("_is-reply-to-encrypted") === "yes",
  };
}
