/** PKCS#12 files (RFC 7292). PKI.js reads only those that use PBES2 throughout, and few real ones do. */
import { checkLimit } from "../base/limits.ts";
import { Refusal } from "../base/refusal.ts";
import type { Primitives } from "../keys/primitives.ts";
import { Ber, ifWellFormed, Malformed, Tag } from "./ber.ts";
import { OID } from "./oids.ts";
import { decryptions, hasValidMac, spellingsOf, type Spelling } from "./password.ts";
import { unshroud } from "./secret.ts";
import { parseX509, type X509 } from "./x509.ts";

export interface Contents {
  readonly certificates: readonly X509[];
  /** As PKCS#8. */
  readonly privateKeys: readonly Uint8Array[];
}

export function isPkcs12(structure: Ber): boolean {
  return (
    ifWellFormed(() => structure.at(0).number() === 3 && structure.at(1).at(0).oid() === OID.data) ?? false
  );
}

/** Null when the password is wrong. */
export function readPkcs12(file: Ber, password: string, primitives: Primitives): Contents | null {
  const content = file.at(1).at(1).at(0).octets();
  const mac = file.children[2];
  const all = spellingsOf(password);
  const proved = mac ? all.find((spelling) => hasValidMac(spelling, mac, content, primitives)) : all[0];
  if (!proved) return null;
  const spellings = [proved, ...all.filter((spelling) => spelling !== proved)];
  const failure = (): null => {
    // The password is right for the file, and not for what is in it.
    if (mac && password !== "") throw new Refusal("import.twoPasswords");
    return null;
  };

  const safes = new Ber(content).children;
  checkLimit("keysInPkcs12", safes.length);
  const bags: Ber[] = [];
  for (const safe of safes) {
    const found = bagsOf(safe, spellings, primitives);
    if (!found) return failure();
    bags.push(...found);
  }
  const valuesOf = (type: string): Ber[] =>
    bags.filter((bag) => bag.at(0).oid() === type).map((bag) => bag.at(1).at(0));
  checkLimit("keysInPkcs12", valuesOf(OID.shroudedKeyBag).length);
  const privateKeys = valuesOf(OID.keyBag).map(({ raw }) => raw);
  for (const shrouded of valuesOf(OID.shroudedKeyBag)) {
    const key = unshroud(shrouded, spellings, primitives);
    if (!key) return failure();
    privateKeys.push(key);
  }
  const certificates = valuesOf(OID.certificateBag)
    .filter((bag) => bag.at(0).oid() === OID.x509Certificate)
    .map((bag) => parseX509(bag.at(1).at(0).octets()));
  return { certificates, privateKeys };
}

function bagsOf(safe: Ber, spellings: readonly Spelling[], primitives: Primitives): Ber[] | null {
  const content = safe.at(1).at(0);
  const type = safe.at(0).oid();
  if (type === OID.data) return flattened(new Ber(content.octets()));
  if (type !== OID.encryptedData) throw new Refusal("import.unsupported", { algorithm: type });
  const [algorithm, data] = [content.at(1).at(1), content.at(1).at(2).octets()];
  for (const decrypted of decryptions(spellings, algorithm, data, primitives)) {
    const bags = ifWellFormed(() => flattened(new Ber(decrypted)));
    if (bags) return bags;
  }
  return null;
}

function flattened(bags: Ber): Ber[] {
  if (bags.tag !== Tag.sequence) throw new Malformed();
  return bags.children.flatMap((bag) =>
    bag.at(0).oid() === OID.nestedBags ? flattened(bag.at(1).at(0)) : [bag],
  );
}
