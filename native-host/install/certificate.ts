/** This installation's own TLS certificate. It is for localhost alone and no authority, so trusting it lets it vouch for nothing else. */
import { generateKeyPairSync, randomBytes, sign, X509Certificate } from "node:crypto";
import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { utf8 } from "../../shared/base/bytes.ts";
import { Tag } from "../../shared/smime/ber.ts";
import * as der from "../../shared/smime/der.ts";
import { ECDSA_HASHES, OID, oidOf } from "../../shared/smime/oids.ts";
import { writePem } from "../../shared/smime/pem.ts";
import { makePrivateFolder } from "../store/home.ts";

const DAY_MS = 24 * 60 * 60 * 1000;
/** macOS accepts no more than 825. */
const LIFE_DAYS = 820;
/** Outlook stops sending on the day that it expires, so the installer renews it this long before. */
export const RENEW_DAYS = 90;
const SERVER_AUTHENTICATION = "1.3.6.1.5.5.7.3.1";

export interface Identity {
  /** The certificate and its key, in PEM. */
  readonly pem: string;
  readonly certificate: X509Certificate;
}

export function identityFile(dataFolder: string): string {
  return join(dataFolder, "localhost-identity.pem");
}

export async function storedIdentity(dataFolder: string): Promise<Identity | null> {
  try {
    const pem = await readFile(identityFile(dataFolder), "utf8");
    return { pem, certificate: new X509Certificate(pem) };
  } catch {
    return null;
  }
}

export function daysLeft({ certificate }: Identity): number {
  return (Date.parse(certificate.validTo) - Date.now()) / DAY_MS;
}

/** Makes one where there is none that lasts `days` longer. */
export async function ensureIdentity(dataFolder: string, days = 0): Promise<Identity> {
  const stored = await storedIdentity(dataFolder);
  if (stored && daysLeft(stored) > days) return stored;
  const pem = newIdentity(new Date());
  const file = identityFile(dataFolder);
  makePrivateFolder(dataFolder);
  await writeFile(`${file}.${process.pid}`, pem, { mode: 0o600, flag: "wx" });
  await rename(`${file}.${process.pid}`, file);
  return { pem, certificate: new X509Certificate(pem) };
}

function newIdentity(now: Date): string {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "prime256v1" });
  const algorithm = der.algorithm(oidOf(ECDSA_HASHES, "SHA-256"));
  // Trust stores tell certificates apart by name, and one user may have several installations.
  const commonName = der.value(0x0c, utf8(`Sealpost on localhost ${randomBytes(4).toString("hex")}`));
  const name = der.sequence(der.set(der.sequence(der.oid(OID.commonName), commonName)));
  const critical = der.value(Tag.boolean, Uint8Array.of(0xff));
  const extension = (id: string, value: Uint8Array, flag?: Uint8Array): Uint8Array =>
    der.sequence(der.oid(id), flag, der.octets(value));
  const onlyDigitalSignature = der.value(Tag.bitString, Uint8Array.of(7, 0x80));
  const content = der.sequence(
    der.tagged(0, der.integer(2)),
    der.integer(randomBytes(16)),
    algorithm,
    name,
    der.sequence(...[-1, LIFE_DAYS].map((days) => der.time(new Date(now.getTime() + days * DAY_MS)))),
    name,
    publicKey.export({ format: "der", type: "spki" }),
    der.tagged(
      3,
      der.sequence(
        extension(OID.basicConstraints, der.sequence(), critical),
        extension(OID.keyUsage, onlyDigitalSignature, critical),
        extension(OID.extendedKeyUsage, der.sequence(der.oid(SERVER_AUTHENTICATION))),
        extension(OID.subjectAltName, der.sequence(der.value(0x82, utf8("localhost")))),
      ),
    ),
  );
  const certificate = der.sequence(content, algorithm, der.bits(sign("sha256", content, privateKey)));
  return writePem("CERTIFICATE", certificate) + String(privateKey.export({ format: "pem", type: "pkcs8" }));
}
