/** The built pages, read once, so that no request names a path on the disk. */
import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type { OutgoingHttpHeaders } from "node:http";
import { extname, join } from "node:path";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

export class Pages {
  readonly #files: Map<string, Buffer>;
  readonly #host: string;

  constructor(folder: string, host: string) {
    this.#files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
    this.#host = host;
  }

  get(path: string): { headers: OutgoingHttpHeaders; body: Buffer | string } | undefined {
    const [file, type] = [this.#files.get(path), TYPES[extname(path)]];
    if (!file || !type) return undefined;
    if (extname(path) !== ".html") return { headers: { "content-type": type }, body: file };
    // Fluent UI adds its styles at run time, under this nonce.
    const nonce = randomBytes(16).toString("base64");
    const policy = [
      "default-src 'none'",
      "script-src 'self'",
      `style-src 'nonce-${nonce}'`,
      "img-src 'self'",
      `connect-src 'self' wss://${this.#host}`,
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ];
    return {
      headers: { "content-type": type, "content-security-policy": policy.join("; ") },
      body: String(file).replace("{nonce}", nonce),
    };
  }
}
