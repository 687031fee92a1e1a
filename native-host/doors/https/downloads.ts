/** Files on their way from a page that cannot save any to the system's browser. They are only ever in memory. */
import { randomBytes } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders } from "node:http";
import { buffer } from "node:stream/consumers";
import { LIMITS } from "../../../shared/base/limits.ts";

const KEPT_MS = 60_000;
const MOST_WAITING = 10;
/** What `encodeURIComponent` gives. */
const NAME = /^[\w.!~*'()%-]{1,2000}$/;

interface Download {
  readonly headers: OutgoingHttpHeaders;
  readonly body: Buffer;
}

export class Downloads {
  readonly #waiting = new Map<string, Download>();

  /** For a paired client's request. Gives an id that cannot be guessed, or undefined for a request that is refused. */
  async offer(request: IncomingMessage): Promise<string | undefined> {
    const { "sealpost-name": name, "content-length": length } = request.headers;
    const isUsable = typeof name === "string" && NAME.test(name) && Number(length) <= LIMITS.messageBytes;
    const body = isUsable && this.#waiting.size < MOST_WAITING && (await buffer(request).catch(() => null));
    if (!isUsable || !body) return undefined;
    const id = randomBytes(32).toString("base64url");
    const encoded = name.replace(/[*'()]/g, (each) => `%${each.charCodeAt(0).toString(16)}`);
    const headers = {
      "content-type": "application/octet-stream",
      "content-disposition": `attachment; filename*=UTF-8''${encoded}`,
    };
    this.#waiting.set(id, { headers, body });
    setTimeout(() => this.#waiting.delete(id), KEPT_MS).unref();
    return id;
  }

  /** Once. */
  take(id: string): Download | undefined {
    const download = this.#waiting.get(id);
    this.#waiting.delete(id);
    return download;
  }
}
