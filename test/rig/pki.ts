/** Certificates, revocation lists and OCSP answers, all made by the `openssl` command. */
import { spawnSync } from "node:child_process";
import { randomBytes, X509Certificate } from "node:crypto";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Scratch } from "./scratch.ts";

/** Throws unless the command succeeds. */
export function openssl(args: string[], input: string | Uint8Array = ""): Buffer {
  const { status, stdout, stderr } = spawnSync("openssl", args, { input, maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`openssl ${args.join(" ")} failed:\n${String(stderr)}`);
  return stdout;
}

export const inDays = (days: number): Date => new Date(Date.now() + days * 86_400_000);

/** As ASN.1's GeneralizedTime. */
export const stamp = (date: Date): string => date.toISOString().replace(/[-:T]|\.\d+/g, "");

export interface Profile {
  /** "rsa2048" and the like, "rsa-pss", "ed25519", or a curve as openssl names it. Default: the issuer's, and RSA-2048 for a root. */
  algorithm?: string;
  /** Certify this one's key again. RSA keys are slow to make. */
  keyOf?: Identity;
  /** In the words of x509v3_config. "" leaves the extension out. */
  keyUsage?: string;
  extendedKeyUsage?: string;
  from?: Date;
  until?: Date;
  crlUrl?: string;
  ocspUrl?: string;
  issuerUrl?: string;
  /** These replace the defaults of the same name. "" leaves one out. */
  extensions?: Record<string, string>;
  /** Sections of openssl's configuration that `extensions` refer to. */
  sections?: string;
  /** Default: "/CN=" and the name. */
  subject?: string;
  /** Of the issuer's signature. */
  digest?: string;
}

function keyOptions(algorithm: string): string[] {
  if (["ed25519", "rsa-pss"].includes(algorithm)) return ["-algorithm", algorithm];
  if (!algorithm.startsWith("rsa")) return ["-algorithm", "EC", "-pkeyopt", `ec_paramgen_curve:${algorithm}`];
  const bits = Number(algorithm.slice(3));
  // With two primes, a key of 8192 bits takes up to a minute.
  const primes = bits >= 8192 ? 5 : 2;
  return [
    "-algorithm",
    "RSA",
    "-pkeyopt",
    `rsa_keygen_bits:${bits}`,
    "-pkeyopt",
    `rsa_keygen_primes:${primes}`,
  ];
}

/** A private key and its certificate. */
export class Identity {
  readonly folder: string;
  readonly keyFile: string;
  readonly certificateFile: string;
  readonly name: string;
  readonly algorithm: string;
  /** Null for a root. */
  readonly issuer: Authority | null;
  /** PEM. */
  readonly certificate: string;
  /** PKCS#8 in PEM, unencrypted. */
  readonly key: string;
  readonly der: Buffer;
  readonly serial = `4${randomBytes(8).toString("hex").slice(1).toUpperCase()}`;
  /** SHA-1, as gpgsm shows it. */
  readonly fingerprint: string;
  readonly sha256: string;

  constructor(
    scratch: Scratch,
    name: string,
    issuer: Authority | null,
    profile: Profile,
    usual: Record<string, string>,
  ) {
    this.folder = scratch.privateFolder("x509");
    this.name = name;
    this.issuer = issuer;
    this.algorithm = profile.keyOf?.algorithm ?? profile.algorithm ?? issuer?.algorithm ?? "rsa2048";
    this.key = profile.keyOf?.key ?? String(openssl(["genpkey", ...keyOptions(this.algorithm)]));
    this.keyFile = this.file("key.pem", this.key);
    this.certificate = this.#certify(profile, usual);
    this.certificateFile = this.file("certificate.pem", this.certificate);
    const parsed = new X509Certificate(this.certificate);
    this.der = parsed.raw;
    this.fingerprint = parsed.fingerprint.replaceAll(":", "");
    this.sha256 = parsed.fingerprint256.replaceAll(":", "");
  }

  /** Nearest first, the root last. */
  get issuers(): Authority[] {
    return this.issuer ? [this.issuer, ...this.issuer.issuers] : [];
  }

  /** This certificate and those of all its issuers, in PEM. */
  get chain(): string {
    return [this, ...this.issuers].map(({ certificate }) => certificate).join("");
  }

  /** The key and the whole chain. `options` go to `openssl pkcs12`. */
  pkcs12(password = "", ...options: string[]): Buffer {
    const contents = ["-inkey", this.keyFile, "-in", this.file("chain.pem", this.chain), "-name", this.name];
    return openssl(["pkcs12", "-export", ...contents, "-passout", `pass:${password}`, ...options]);
  }

  file(name: string, content: string | Uint8Array): string {
    const path = join(this.folder, name);
    writeFileSync(path, content);
    return path;
  }

  #certify(profile: Profile, usual: Record<string, string>): string {
    const access = [
      profile.ocspUrl && `OCSP;URI:${profile.ocspUrl}`,
      profile.issuerUrl && `caIssuers;URI:${profile.issuerUrl}`,
    ];
    const extensions = Object.entries({
      ...usual,
      subjectKeyIdentifier: "hash",
      authorityKeyIdentifier: this.issuer && "keyid",
      keyUsage: profile.keyUsage ?? usual.keyUsage,
      extendedKeyUsage: profile.extendedKeyUsage ?? usual.extendedKeyUsage,
      crlDistributionPoints: profile.crlUrl && `URI:${profile.crlUrl}`,
      authorityInfoAccess: access.filter(Boolean).join(","),
      ...profile.extensions,
    }).flatMap(([name, value]) => (value ? [`${name} = ${value}`] : []));
    const configuration = [
      "[ca]\ndefault_ca = issuing\n[anything]\n[issuing]\npolicy = anything\nx509_extensions = extensions",
      `database = ${this.file("issued", "")}\nserial = ${this.file("serial", this.serial)}`,
      `new_certs_dir = ${this.folder}\n[extensions]`,
      ...extensions,
      profile.sections ?? "",
    ];
    const subject = profile.subject ?? `/CN=${this.name}`;
    const request = openssl(["req", "-new", "-utf8", "-key", this.keyFile, "-subj", subject]);
    return String(
      openssl([
        ...["ca", "-batch", "-notext", "-preserveDN", "-md", profile.digest ?? "sha256"],
        ...["-config", this.file("issue.cnf", configuration.join("\n"))],
        ...["-in", this.file("request.pem", request), "-keyfile", (this.issuer ?? this).keyFile],
        ...(this.issuer ? ["-cert", this.issuer.certificateFile] : ["-selfsign"]),
        ...["-startdate", stamp(profile.from ?? inDays(-30))],
        ...["-enddate", stamp(profile.until ?? inDays(this instanceof Authority ? 3650 : 365))],
      ]),
    );
  }
}

/** A root, or with `issuer` an intermediate. */
export class Authority extends Identity {
  readonly #scratch: Scratch;
  /** openssl's index of what this authority issued, by serial number. */
  readonly #index = new Map<string, string>();

  constructor(scratch: Scratch, name: string, profile: Profile = {}, issuer: Authority | null = null) {
    const usual = { basicConstraints: "critical,CA:true", keyUsage: "critical,keyCertSign,cRLSign" };
    super(scratch, name, issuer, profile, usual);
    this.#scratch = scratch;
    this.file("number", "01");
  }

  intermediate(name: string, profile: Profile = {}): Authority {
    return this.#noted(new Authority(this.#scratch, name, profile, this));
  }

  /** A person's certificate, by default for both signing and encrypting mail. */
  issue(name: string, email: string, profile: Profile = {}): Identity {
    const algorithm = profile.keyOf?.algorithm ?? profile.algorithm ?? this.algorithm;
    const usual = {
      basicConstraints: "critical,CA:false",
      keyUsage: `critical,digitalSignature,${algorithm.startsWith("rsa") ? "keyEncipherment" : "keyAgreement"}`,
      extendedKeyUsage: "emailProtection",
      subjectAltName: email && `email:${email}`,
    };
    return this.#noted(new Identity(this.#scratch, name, this, profile, usual));
  }

  /** Shows in every CRL and OCSP answer made from now on. */
  revoke({ serial }: { serial: string }, reason = "keyCompromise"): void {
    this.#index.set(serial, indexLine(serial, `${stamp(inDays(-20)).slice(2)},${reason}`));
  }

  /** DER. `padding` adds that many entries for certificates that do not exist. */
  crl({ stale = false, padding = 0, extension = "" } = {}): Buffer {
    const index = this.#indexFile();
    const revocation = `${stamp(inDays(-20)).slice(2)},superseded`;
    const others = Array.from({ length: padding }, (_, n) => (0x10000000 + n).toString(16).toUpperCase());
    appendFileSync(index, others.map((serial) => indexLine(serial, revocation)).join(""));
    const configuration = [
      `[ca]\ndefault_ca = listing\n[listing]\ndatabase = ${index}\ncrlnumber = ${join(this.folder, "number")}`,
      "crl_extensions = extensions\n[extensions]\nauthorityKeyIdentifier = keyid",
      extension,
    ];
    const pem = openssl([
      ...["ca", "-gencrl", "-md", "sha256", "-config", this.file("crl.cnf", configuration.join("\n"))],
      ...["-cert", this.certificateFile, "-keyfile", this.keyFile],
      ...["-crl_lastupdate", stamp(inDays(stale ? -10 : -0.01))],
      ...["-crl_nextupdate", stamp(inDays(stale ? -3 : 7))],
    ]);
    return Buffer.from(String(pem).replace(/-----.*-----/g, ""), "base64");
  }

  /** What `openssl ocsp` answers to a request. Without "-ndays" in `options`, the answer has no nextUpdate. */
  ocsp(request: Uint8Array, signer: Identity = this, options = ["-ndays", "1"]): Buffer {
    const answer = join(this.folder, "answer.der");
    openssl([
      ...["ocsp", "-index", this.#indexFile(), "-CA", this.certificateFile, "-noverify"],
      ...["-rsigner", signer.certificateFile, "-rkey", signer.keyFile, ...options],
      ...["-reqin", this.file("request.der", request), "-respout", answer],
    ]);
    return readFileSync(answer);
  }

  #noted<T extends Identity>(issued: T): T {
    this.#index.set(issued.serial, indexLine(issued.serial, ""));
    return issued;
  }

  #indexFile(): string {
    return this.file("index", [...this.#index.values()].join(""));
  }
}

function indexLine(serial: string, revocation: string): string {
  return `${revocation ? "R" : "V"}\t491231000000Z\t${revocation}\t${serial}\tunknown\t/CN=${serial}\n`;
}
