/** Microsoft Graph, as far as sending MIME goes. */
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import PostalMime from "postal-mime";
import type { Exchange } from "./exchange.ts";
import type { Identity } from "./identity.ts";
import { peopleOf, split } from "./incoming.ts";

/**
 * A 401 also revokes the token, so that trying again takes a fresh one. `drop` and `accept-then-drop` end the
 * connection without an answer, before and after the mail has gone. A promise delays the usual answer.
 */
export type GraphAnswer =
  number | { status: number; retryAfter: number } | "drop" | "accept-then-drop" | Promise<unknown>;

const CODES: Record<number, string> = {
  400: "ErrorMimeContentInvalidBase64String",
  401: "InvalidAuthenticationToken",
  403: "ErrorAccessDenied",
  404: "ResourceNotFound",
  413: "RequestEntityTooLarge",
  429: "ApplicationThrottled",
};

const HEADERS = {
  "access-control-allow-origin": "*",
  "access-control-expose-headers": "Retry-After",
  // Chromium repeats a request by itself if a connection that it has used before is dropped.
  connection: "close",
};

export class Graph {
  /** Each request but the preflights. `status` is missing while there is no answer. */
  readonly requests: { token: string; mime: string; status?: number }[] = [];
  maxRequestBytes = 4 * 1024 * 1024;
  readonly #script: GraphAnswer[] = [];
  readonly #exchange: Exchange;
  readonly #identity: Identity;

  constructor(exchange: Exchange, identity: Identity) {
    this.#exchange = exchange;
    this.#identity = identity;
  }

  /** One answer for each of the next requests. */
  answerNext(...answers: GraphAnswer[]): void {
    this.#script.push(...answers);
  }

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method === "OPTIONS") {
      const allowed = request.headers["access-control-request-headers"] ?? "";
      return void response.writeHead(204, { ...HEADERS, "access-control-allow-headers": allowed }).end();
    }
    const body = await text(request);
    const token = /^Bearer (.+)/.exec(request.headers.authorization ?? "")?.[1] ?? "";
    const record: Graph["requests"][number] = { token, mime: Buffer.from(body, "base64").toString() };
    this.#exchange.see(request.url ?? "", body, record.mime);
    this.requests.push(record);

    const answer = (status: number, headers = {}): void => {
      record.status = status;
      if (status === 401) this.#identity.revoke(token);
      const error = { code: CODES[status] ?? "InternalServerError", message: "From the simulated Graph." };
      response.writeHead(status, { ...HEADERS, ...headers, "content-type": "application/json" });
      response.end(status === 202 ? undefined : JSON.stringify({ error }));
    };
    const scripted = this.#script.shift();
    if (scripted instanceof Promise) await scripted;
    else if (typeof scripted === "number") return answer(scripted);
    else if (typeof scripted === "object")
      return answer(scripted.status, { "retry-after": scripted.retryAfter });
    if (scripted === "drop") return void request.socket.destroy();

    const status = this.#refusal(request, token, body) ?? (await this.#send(record.mime));
    if (scripted === "accept-then-drop") request.socket.destroy();
    else answer(status);
  }

  #refusal({ method, url, headers }: IncomingMessage, token: string, body: string): number | undefined {
    const scopes = this.#identity.scopesOf(token);
    if (!scopes) return 401;
    if (method !== "POST" || url !== "/v1.0/me/sendMail") return 404;
    if (!scopes.some((scope) => /(^|\/)Mail\.Send$/i.test(scope))) return 403;
    if (body.length > this.maxRequestBytes) return 413;
    if (!headers["content-type"]?.startsWith("text/plain") || /[^A-Za-z0-9+/=\r\n]/.test(body)) return 400;
    return undefined;
  }

  async #send(mime: string): Promise<number> {
    const { head, body } = split(mime);
    const { from, to = [], cc = [], bcc = [] } = await PostalMime.parse(`${head}\r\n`);
    const recipients = peopleOf([...to, ...cc, ...bcc]).map(({ address }) => address);
    if (recipients.length === 0) return 400;
    const mail = head.replace(/^Bcc:.*\r\n(?:[ \t].*\r\n)*/gim, "") + body;
    await this.#exchange.send(from?.address ?? "", { via: "graph", recipients, mail });
    return 202;
  }
}
