/** Builds and reads mail without any of Sealpost's code, so that agreeing with it means something. */
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { encodePng } from "./png.ts";

export type Fields = Record<string, string>;

export function entity(fields: Fields, body: string): string {
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${lines.join("")}\r\n${body.replace(/\r?\n/g, "\r\n")}`;
}

export function text(body: string, fields: Fields = {}): string {
  return entity({ "Content-Type": "text/plain; charset=utf-8", ...fields }, body);
}

export function html(body: string, fields: Fields = {}): string {
  return text(body, { "Content-Type": "text/html; charset=utf-8", ...fields });
}

export function binary(content: Uint8Array, fields: Fields): string {
  const body = Buffer.from(content)
    .toString("base64")
    .replace(/.{1,76}/g, "$&\n");
  return entity(
    { "Content-Type": "application/octet-stream", "Content-Transfer-Encoding": "base64", ...fields },
    body,
  );
}

export function attachment(name: string, content: Uint8Array, type = "application/octet-stream"): string {
  return binary(content, { "Content-Type": type, "Content-Disposition": `attachment; filename="${name}"` });
}

/** `type` is the subtype with any parameters. */
export function multipart(type: string, parts: string[], fields: Fields = {}): string {
  const boundary = randomUUID();
  const body = `${parts.map((part) => `--${boundary}\r\n${part}\r\n`).join("")}--${boundary}--\r\n`;
  return entity({ ...fields, "Content-Type": `multipart/${type};\r\n boundary="${boundary}"` }, body);
}

/** Adds the fields that every mail has. */
export function routine(fields: Fields): Fields {
  return {
    Date: new Date().toUTCString(),
    "Message-ID": `<${randomUUID()}@example.test>`,
    "MIME-Version": "1.0",
    ...fields,
  };
}

export function plainMail(fields: Fields, body: string): string {
  return text(body, routine(fields));
}

export function encryptedMail(fields: Fields, armored: string): string {
  const parts = [
    entity({ "Content-Type": "application/pgp-encrypted" }, "Version: 1\n"),
    entity({ "Content-Type": "application/octet-stream" }, armored),
  ];
  return multipart('encrypted; protocol="application/pgp-encrypted"', parts, routine(fields));
}

export function signedMail(fields: Fields, payload: string, armored: string): string {
  const parts = [payload, entity({ "Content-Type": "application/pgp-signature" }, armored)];
  return multipart('signed; micalg=pgp-sha256; protocol="application/pgp-signature"', parts, routine(fields));
}

/** S/MIME in one piece. `type` is the smime-type. */
export function cmsMail(fields: Fields, type: string, cms: Uint8Array): string {
  return binary(cms, {
    ...routineUnlessInner(fields),
    "Content-Type": `application/pkcs7-mime; smime-type=${type}; name="smime.p7m"`,
    "Content-Disposition": 'attachment; filename="smime.p7m"',
  });
}

export function cmsSignedMail(fields: Fields, payload: string, signature: Uint8Array): string {
  const parts = [payload, attachment("smime.p7s", signature, "application/pkcs7-signature")];
  const type = 'signed; micalg=sha-256; protocol="application/pkcs7-signature"';
  return multipart(type, parts, routineUnlessInner(fields));
}

/** What has no fields is a layer inside another mail. */
function routineUnlessInner(fields: Fields): Fields {
  return Object.keys(fields).length > 0 ? routine(fields) : fields;
}

export function isDetached(mail: string): boolean {
  return /^Content-Type:\s*multipart\/signed/im.test(mail.slice(0, mail.indexOf("\r\n\r\n")));
}

/** The outermost CMS object of an S/MIME mail: its body, or its detached signature. */
export function cmsOf(mail: string): Buffer {
  const part = isDetached(mail) ? (splitMultipart(mail)[1] ?? "") : mail;
  return Buffer.from(part.slice(part.indexOf("\r\n\r\n")), "base64");
}

/** The top-level parts, exactly as they stand. */
export function splitMultipart(mail: string): string[] {
  const boundary = /boundary="([^"]+)"/.exec(mail)?.[1] ?? "";
  return mail
    .split(`\r\n--${boundary}`)
    .slice(1, -1)
    .map((part) => part.slice(2));
}

/** Flips one bit of the ciphertext, and drops the armor's checksum, as someone who meant to would. */
export function withAlteredCiphertext(mail: string, offsetFromEnd: number): string {
  return mail.replace(/(?<=MESSAGE-----\r\n\r\n)([^]*?)\r\n=.{4}(?=\r\n-----END)/, (_, base64: string) => {
    const bytes = Buffer.from(base64, "base64");
    bytes.writeUInt8(bytes.readUInt8(bytes.length - offsetFromEnd) ^ 1, bytes.length - offsetFromEnd);
    return bytes.toString("base64").replace(/.{64}(?!$)/g, "$&\r\n");
  });
}

export interface Parsed {
  fields: [string, string][];
  type: string;
  parameters: Record<string, string>;
  leaves: { type: string; name: string | null; contentId: string | null; content: Buffer }[];
}

/** The system's own comes first: a version manager's shim takes ten times as long to start. */
const PYTHON =
  existsSync("/usr/bin/python3") && process.platform === "linux" ? "/usr/bin/python3" : "python3";

const READER = `
import base64, email, email.policy, json, sys
data = sys.stdin.buffer.read()
mail = email.message_from_bytes(data, policy=email.policy.default)
leaves = [{"type": p.get_content_type(), "name": p.get_filename(), "contentId": p["content-id"],
           "content": base64.b64encode(p.get_payload(decode=True) or b"").decode()}
          for p in mail.walk() if not p.is_multipart()]
print(json.dumps({"fields": mail.items(), "type": mail.get_content_type(),
                  "parameters": dict((mail.get_params() or [])[1:]), "leaves": leaves}))
`;

/** Reads a mail with Python's parser. */
export function parse(mail: string | Uint8Array): Parsed {
  const json = execFileSync(PYTHON, ["-I", "-S", "-c", READER], {
    input: mail,
    maxBuffer: 1 << 30,
    encoding: "utf8",
  });
  return JSON.parse(json, (key, value: unknown) =>
    key === "content" ? Buffer.from(String(value), "base64") : value,
  ) as Parsed;
}

/** A PNG of one colour. */
export function png(width: number, height: number, colour: [number, number, number]): Buffer {
  return encodePng(width, height, Buffer.alloc(width * height * 3, Buffer.from(colour)));
}
