import { Refusal } from "../base/refusal.ts";
import type { KeyRef, KeyUse } from "../keys/certificate.ts";
import { isNamed } from "../mime/header.ts";
import { parseOutgoing } from "../mime/part.ts";
import { assemble, protectHeaders } from "./header-protection.ts";
import type { Approval, Party, Wishes } from "./model.ts";
import { allProblems, listProblems, plan, recipientsOf, senderOf } from "./plan.ts";
import { isBlocked, keyFor } from "./resolve.ts";
import { schemeFor, type MailContext } from "./scheme.ts";

export interface Copy {
  recipients: string[];
  message: Uint8Array;
}

/** Protects the message as approved. Refuses if its sender, recipients or keys are no longer the approved ones. */
export async function seal(bytes: Uint8Array, approval: Approval, context: MailContext): Promise<Copy[]> {
  if (!approval.sign && !approval.encrypt) throw new Refusal("seal.nothingToDo");
  const message = parseOutgoing(bytes);
  const parties = recipientsOf(message.headers).map(({ address, role }) => ({
    address,
    hidden: role === "bcc",
  }));
  const isAsApproved =
    senderOf(message.headers) === approval.sender.address &&
    roster(parties) === roster(approval.recipients) &&
    (!approval.encrypt || approval.recipients.every(({ fingerprint }) => fingerprint !== null));
  if (!isAsApproved) throw new Refusal("seal.changed");

  const planned = await plan(message.headers, wishesFrom(approval), context);
  if (planned.kind === "blocked") {
    throw new Refusal("seal.blocked", { problems: listProblems(allProblems(planned).filter(isBlocked)) });
  }

  const { outer, payload } = protectHeaders(message, approval.encrypt);
  // Whoever sends a single copy takes the Bcc field out, as with any mail. Several copies come with a list instead.
  const headers = outer.filter((header) => planned.copies.length === 1 || !isNamed(header, "bcc"));
  const signer = approval.sign ? keyOf(planned.sender, "sign", context) : null;
  const copies: Copy[] = [];
  for (const { protocol, recipients } of planned.copies) {
    const audience = [
      planned.sender,
      ...planned.recipients.filter(({ address }) => recipients.includes(address)),
    ];
    const readers = approval.encrypt
      ? distinct(audience.map((party) => keyOf(party, "encrypt", context)))
      : [];
    const entity = await schemeFor(context, protocol).protect(payload, { signer, readers }, context);
    copies.push({ recipients, message: assemble(headers, entity) });
  }
  return copies;
}

function roster(recipients: readonly { address: string; hidden: boolean }[]): string {
  return JSON.stringify(recipients.map(({ address, hidden }) => [address, hidden]).sort());
}

function wishesFrom({ sign, encrypt, protocol, bcc, sender, recipients }: Approval): Wishes {
  const recipientKeys = recipients.flatMap(({ address, fingerprint }) =>
    fingerprint ? [{ address, fingerprint }] : [],
  );
  return {
    sign,
    encrypt,
    protocol,
    bcc,
    quotesEncrypted: false,
    senderKey: sender.fingerprint,
    recipientKeys,
  };
}

function keyOf({ fingerprint, role }: Party, use: KeyUse, context: MailContext): KeyRef {
  const certificate = fingerprint ? context.keyring.byFingerprint(fingerprint) : undefined;
  const found = certificate && keyFor(certificate, use, role, context);
  if (!certificate || found?.kind !== "usable") throw new Refusal("seal.changed");
  return { certificate, key: found.key };
}

function distinct(readers: readonly KeyRef[]): KeyRef[] {
  return [...new Map(readers.map((reader) => [reader.key.fingerprint, reader])).values()];
}
