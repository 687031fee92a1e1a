import { spawnSync } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cmsMail, cmsOf, cmsSignedMail, isDetached, splitMultipart, type Fields } from "./mail.ts";
import type { Identity } from "./pki.ts";
import type { Scratch } from "./scratch.ts";

/** Real gpgsm in a home of its own, as the correspondent. It checks no revocation and starts no dirmngr. */
export class Gpgsm {
  readonly home: string;
  /** For the PKCS#12 files that it reads and writes, and for the keys from them. */
  passphrase = "";

  constructor(scratch: Scratch) {
    this.home = scratch.privateFolder("gpgsm");
    writeFileSync(join(this.home, "gpg-agent.conf"), "s2k-count 65536\ndisable-scdaemon\n");
    writeFileSync(join(this.home, "trustlist.txt"), "");
    scratch.defer(() => spawnSync("gpgconf", ["--homedir", this.home, "--kill", "gpg-agent"]));
  }

  /** `log` has the status lines too. */
  attempt(args: string[], input?: string | Uint8Array): { ok: boolean; out: Buffer; log: string } {
    const always = ["--homedir", this.home, "--batch", "--status-fd", "2", "--no-common-certs-import"];
    const offline = ["--disable-dirmngr", "--disable-crl-checks"];
    const secret = ["--pinentry-mode", "loopback", "--passphrase-fd", "0"];
    const files = input === undefined ? [] : [this.#file("input", input)];
    const { status, stdout, stderr } = spawnSync(
      "gpgsm",
      [...always, ...offline, ...secret, ...args, ...files],
      {
        input: `${this.passphrase}\n`,
        maxBuffer: 1 << 30,
      },
    );
    return { ok: status === 0, out: stdout, log: String(stderr) };
  }

  run(args: string[], input?: string | Uint8Array): { out: Buffer; log: string } {
    const result = this.attempt(args, input);
    if (!result.ok) throw new Error(`gpgsm ${args.join(" ")} failed:\n${result.log}`);
    return result;
  }

  /** Imports someone's chain and trusts its root. */
  know(identity: Identity): void {
    const root = identity.issuers.at(-1) ?? identity;
    appendFileSync(join(this.home, "trustlist.txt"), `${root.fingerprint} S relax\n`);
    spawnSync("gpgconf", ["--homedir", this.home, "--reload", "gpg-agent"]);
    this.run(["--import"], identity.chain);
  }

  /** The same with the private key. RSA only: gpgsm 2.2.40 crashes on importing any other. */
  become(identity: Identity): void {
    this.know(identity);
    const ciphers = ["-keypbe", "PBE-SHA1-3DES", "-nocerts", "-macalg", "sha1"];
    const file = (): Buffer => identity.pkcs12(this.passphrase, ...ciphers);
    // It derives a wrong key from 1 salt in 128, and each file has a new one.
    if (![1, 2].some(() => this.attempt(["--import"], file()).ok)) this.run(["--import"], file());
  }

  /** multipart/signed. */
  signMail(fields: Fields, payload: string, signer: Identity, ...options: string[]): string {
    const { out } = this.run(["--detach-sign", "-u", signer.fingerprint, ...options], payload);
    return cmsSignedMail(fields, payload, out);
  }

  signMailOpaquely(fields: Fields, payload: string, signer: Identity, ...options: string[]): string {
    return cmsMail(
      fields,
      "signed-data",
      this.run(["--sign", "-u", signer.fingerprint, ...options], payload).out,
    );
  }

  /** To sign as well, pass `signMail({}, …)` as the payload. */
  encryptMail(fields: Fields, payload: string, recipients: Identity[], ...options: string[]): string {
    const to = recipients.flatMap(({ fingerprint }) => ["-r", fingerprint]);
    return cmsMail(fields, "enveloped-data", this.run(["--encrypt", ...to, ...options], payload).out);
  }

  /** Returns what was inside, which `verifyMail` takes. */
  decryptMail(mail: string): string {
    // gpgsm ends with an error for each recipient whose key it lacks, though it has decrypted.
    const { out, log } = this.attempt(["--decrypt"], cmsOf(mail));
    if (!log.includes("DECRYPTION_OKAY")) throw new Error(`gpgsm --decrypt failed:\n${log}`);
    return String(out);
  }

  /** Detached or opaque. Throws unless the signature is good and its root trusted. */
  verifyMail(mail: string): { payload: string; log: string } {
    const signature = this.#file("signature", cmsOf(mail));
    const payload = isDetached(mail) ? splitMultipart(mail)[0] : undefined;
    const { out, log } = this.run(["--output", "-", "--verify", signature], payload);
    if (!log.includes("TRUST_FULLY")) throw new Error(`gpgsm does not trust the signature:\n${log}`);
    return { payload: payload ?? String(out), log };
  }

  #file(name: string, content: string | Uint8Array): string {
    const path = join(this.home, name);
    writeFileSync(path, content);
    return path;
  }
}
