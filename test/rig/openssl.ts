import { readFileSync } from "node:fs";
import { cmsMail, cmsOf, cmsSignedMail, isDetached, splitMultipart, type Fields } from "./mail.ts";
import { openssl, type Identity } from "./pki.ts";

const cms = (args: string[], input: string | Uint8Array): Buffer =>
  openssl(["cms", "-binary", ...args], input);

/** `openssl cms` as the correspondent. Every `options` goes to it, and every method throws if it fails. */
export class OpenSsl {
  readonly identity: Identity;

  constructor(identity: Identity) {
    this.identity = identity;
  }

  /** A detached signature in DER, with the signer's certificate and the intermediates. */
  sign(payload: string | Uint8Array, ...options: string[]): Buffer {
    const { certificateFile, keyFile, issuers } = this.identity;
    const intermediates = issuers.slice(0, -1).map(({ certificate }) => certificate);
    const chain =
      intermediates.length > 0 ? ["-certfile", this.identity.file("sent.pem", intermediates.join(""))] : [];
    const signer = ["-signer", certificateFile, "-inkey", keyFile, ...chain];
    return cms(["-sign", "-outform", "DER", ...signer, ...options], payload);
  }

  /** AES-256-CBC unless `options` name another cipher. A "-keyopt" applies to the last recipient. */
  encrypt(payload: string | Uint8Array, recipients: Identity[], ...options: string[]): Buffer {
    const cipher = options.some((option) => /^-(aes|des|camellia|rc2)/.test(option)) ? [] : ["-aes256"];
    const to = recipients.flatMap(({ certificateFile }) => ["-recip", certificateFile]);
    return cms(["-encrypt", "-outform", "DER", ...cipher, ...to, ...options], payload);
  }

  /** multipart/signed. */
  signMail(fields: Fields, payload: string, ...options: string[]): string {
    return cmsSignedMail(fields, payload, this.sign(payload, ...options));
  }

  signMailOpaquely(fields: Fields, payload: string, ...options: string[]): string {
    return cmsMail(fields, "signed-data", this.sign(payload, "-nodetach", ...options));
  }

  /** To sign as well, pass `signMail({}, …)` as the payload. */
  encryptMail(fields: Fields, payload: string, recipients: Identity[], ...options: string[]): string {
    const type = options.some((option) => option.endsWith("-gcm")) ? "authEnveloped-data" : "enveloped-data";
    return cmsMail(fields, type, this.encrypt(payload, recipients, ...options));
  }

  /** Returns what was inside, which `verifyMail` takes. */
  decryptMail(mail: string): string {
    const { certificateFile, keyFile } = this.identity;
    return String(
      cms(["-decrypt", "-inform", "DER", "-recip", certificateFile, "-inkey", keyFile], cmsOf(mail)),
    );
  }

  /** Detached or opaque. The signer must have a path to `root`, by default this correspondent's own. */
  verifyMail(mail: string, root?: Identity): { payload: string; signer: string } {
    const { identity } = this;
    const anchor = root ?? identity.issuers.at(-1) ?? identity;
    const signerFile = identity.file("signer.pem", "");
    const trust = ["-CAfile", anchor.certificateFile, "-no-CApath", "-no-CAstore"];
    const content = isDetached(mail)
      ? ["-content", identity.file("content", splitMultipart(mail)[0] ?? "")]
      : [];
    const payload = cms(
      ["-verify", "-inform", "DER", ...trust, "-signer", signerFile, ...content],
      cmsOf(mail),
    );
    return { payload: String(payload), signer: readFileSync(signerFile, "utf8") };
  }
}

/** The structure of a mail's outermost CMS object, as `openssl cms -print` shows it. */
export function describeCms(mail: string): string {
  return String(cms(["-cmsout", "-print", "-noout", "-inform", "DER"], cmsOf(mail)));
}
