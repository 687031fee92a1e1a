import * as der from "./der.ts";
import { shortName } from "./names.ts";
import { OID } from "./oids.ts";
import { encryptWith, macData, spell, utf16, type Vintage } from "./password.ts";
import { Pool } from "./path-building.ts";
import { shroud } from "./secret.ts";
import type { SmimeContext } from "./services.ts";
import { distinct, parseX509, type X509 } from "./x509.ts";

const BMP_STRING = 0x1e;

/** The keys with their certificates and all known issuers. */
export function writePkcs12(
  pairs: readonly { certificate: Uint8Array; privateKey: Uint8Array }[],
  passphrase: string,
  vintage: Vintage,
  context: SmimeContext,
): Uint8Array {
  const { primitives } = context;
  const owned = pairs.map(({ certificate, privateKey }) => ({
    certificate: parseX509(certificate),
    privateKey,
  }));
  const issuers = distinct(
    owned.flatMap(({ certificate }) => new Pool(context).lineage(certificate).slice(1)),
  );
  const password = spell(passphrase);
  // Windows and NSS find a key's certificate by these.
  const labels = ({ raw, subject }: X509): Uint8Array =>
    der.set(
      der.attribute(OID.localKeyId, der.octets(primitives.hash("SHA-1", raw))),
      der.attribute(OID.friendlyName, der.value(BMP_STRING, utf16(shortName(subject)))),
    );
  const bag = (type: string, value: Uint8Array, owner?: X509): Uint8Array =>
    der.sequence(der.oid(type), der.tagged(0, value), owner && labels(owner));
  const certificateBag = ({ raw }: X509, owner?: X509): Uint8Array =>
    bag(OID.certificateBag, der.contentInfo(OID.x509Certificate, der.octets(raw)), owner);

  const certificates = der.sequence(
    ...owned.map(({ certificate }) => certificateBag(certificate, certificate)),
    ...issuers.map((issuer) => certificateBag(issuer)),
  );
  const keys = der.sequence(
    ...owned.map(({ certificate, privateKey }) =>
      bag(OID.shroudedKeyBag, shroud(privateKey, password, vintage, primitives), certificate),
    ),
  );
  const { algorithm, data } = encryptWith(password, vintage, certificates, primitives);
  const encrypted = der.sequence(
    der.integer(0),
    der.sequence(der.oid(OID.data), algorithm, der.value(0x80, data)),
  );
  const content = der.sequence(
    der.contentInfo(OID.encryptedData, encrypted),
    der.contentInfo(OID.data, der.octets(keys)),
  );
  return der.sequence(
    der.integer(3),
    der.contentInfo(OID.data, der.octets(content)),
    macData(password, vintage, content, primitives),
  );
}
