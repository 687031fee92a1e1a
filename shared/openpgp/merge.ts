import type * as pgp from "openpgp";
import { toBinaryString } from "../base/bytes.ts";
import type { Certificate } from "../keys/certificate.ts";
import { describe, parse } from "./certificate.ts";
import { directSignaturesOf } from "./library.ts";

/**
 * Everything that either copy knows; merging the same copy again changes nothing.
 * The library's own `update` judges signatures by today's date and drops some, which would lose them for good.
 */
export async function merge(known: Certificate, incoming: Certificate): Promise<Certificate> {
  const [key, other] = await Promise.all([parse(known), parse(incoming)]);
  addNew(key.revocationSignatures, other.revocationSignatures);
  addNew(directSignaturesOf(key), directSignaturesOf(other));
  for (const user of other.users) {
    const same = key.users.find((each) => identityOf(each) === identityOf(user));
    if (same) {
      addNew(same.selfCertifications, user.selfCertifications);
      addNew(same.otherCertifications, user.otherCertifications);
      addNew(same.revocationSignatures, user.revocationSignatures);
    } else key.users.push(user);
  }
  for (const subkey of other.subkeys) {
    const same = key.subkeys.find((each) => each.getFingerprint() === subkey.getFingerprint());
    if (same) {
      addNew(same.bindingSignatures, subkey.bindingSignatures);
      addNew(same.revocationSignatures, subkey.revocationSignatures);
    } else key.subkeys.push(subkey);
  }
  return describe(key);
}

function identityOf({ userID, userAttribute }: pgp.User): string {
  return userID?.userID ?? toBinaryString(userAttribute?.write() ?? new Uint8Array());
}

function addNew(signatures: pgp.SignaturePacket[], others: readonly pgp.SignaturePacket[]): void {
  const known = new Set(signatures.map((signature) => toBinaryString(signature.write())));
  signatures.push(...others.filter((signature) => !known.has(toBinaryString(signature.write()))));
}
