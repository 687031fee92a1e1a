import { hasCode } from "../../shared/base/refusal.ts";
import type { WebRequest } from "../../shared/smime/services.ts";

/** A dead server costs a time-out, and the dialog plans again at every click. */
const FAILURE_REMEMBERED_MS = 30_000;

type Fetch = (request: WebRequest) => Promise<Uint8Array>;

/** The host's way to the web. It asks nothing twice in one engine call, and leaves a failed address alone for a while. */
export class Web {
  readonly #failures = new Map<string, Promise<Uint8Array>>();

  forCall(signal: AbortSignal, waitFor: <T>(work: Promise<T>) => Promise<T>): Fetch {
    const replies = new Map<string, Promise<Uint8Array>>();
    return (request) => {
      const address = `${request.reach} ${request.url}`;
      const question = `${address} ${Buffer.from(request.post?.body ?? []).toString("hex")}`;
      const known = replies.get(question) ?? this.#failures.get(address);
      if (known) return known;
      const reply = waitFor(import("./download.ts").then(({ download }) => download(request, signal)));
      replies.set(question, reply);
      reply.catch((error: unknown) => {
        if (hasCode(error, "cancelled")) return;
        this.#failures.set(address, reply);
        setTimeout(() => this.#failures.delete(address), FAILURE_REMEMBERED_MS).unref();
      });
      return reply;
    };
  }
}
