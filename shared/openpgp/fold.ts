import type * as pgp from "openpgp";
import { toBinaryString } from "../base/bytes.ts";
import { directSignaturesOf } from "./library.ts";

/**
 * Adds what the other copies of a key know, and leaves each user ID, subkey and signature in it once.
 * A subkey that stood twice could otherwise be revoked in one place and live on in the other.
 * The library's own `update` judges signatures by today's date and drops some, which would lose them for good.
 */
export function fold(key: pgp.Key, ...others: pgp.Key[]): void {
  const copies = [key, ...others];
  key.revocationSignatures = union(copies, (each) => each.revocationSignatures);
  Object.assign(key, { directSignatures: union(copies, directSignaturesOf) });
  key.users = grouped(
    copies.flatMap(({ users }) => users),
    identityOf,
  ).map((same) =>
    Object.assign(same[0], {
      selfCertifications: union(same, (user) => user.selfCertifications),
      otherCertifications: union(same, (user) => user.otherCertifications),
      revocationSignatures: union(same, (user) => user.revocationSignatures),
    }),
  );
  key.subkeys = grouped(
    copies.flatMap(({ subkeys }) => subkeys),
    (subkey) => subkey.getFingerprint(),
  ).map((same) =>
    Object.assign(same[0], {
      bindingSignatures: union(same, (subkey) => subkey.bindingSignatures),
      revocationSignatures: union(same, (subkey) => subkey.revocationSignatures),
    }),
  );
}

function identityOf({ userID, userAttribute }: pgp.User): string {
  return userID?.userID ?? toBinaryString(userAttribute?.write() ?? new Uint8Array());
}

function grouped<T>(items: readonly T[], nameOf: (item: T) => string): [T, ...T[]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const name = nameOf(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return [...groups.values()];
}

function union<T>(
  owners: readonly T[],
  signaturesOf: (owner: T) => pgp.SignaturePacket[],
): pgp.SignaturePacket[] {
  return grouped(owners.flatMap(signaturesOf), (signature) => toBinaryString(signature.write())).map(
    ([first]) => first,
  );
}
