/** The bare runtime's network. Like Chromium's, it leads to the simulator's site and localhost, and nowhere else. */
import type { X509Certificate } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { request } from "node:https";
import { buffer } from "node:stream/consumers";
import { WebSocket } from "ws";
import { LOOPBACK } from "../servers.ts";
import { HOSTS } from "./site.ts";

export class Network {
  readonly #sitePort: number;
  readonly #trusted: string[];

  constructor(sitePort: number, trusted: X509Certificate[]) {
    this.#sitePort = sitePort;
    this.#trusted = trusted.map(String);
  }

  #route(url: string): {
    url: URL;
    options: { ca: string[]; servername: string; headers: { host: string } };
  } {
    const target = new URL(url);
    const options = { ca: this.#trusted, servername: "localhost", headers: { host: target.host } };
    if (HOSTS.includes(target.hostname)) target.port = String(this.#sitePort);
    else if (target.hostname !== "localhost") throw new TypeError(`${target.hostname} cannot be reached`);
    target.hostname = LOOPBACK;
    return { url: target, options };
  }

  async fetch(address: string, init: RequestInit = {}, origin?: string): Promise<Response> {
    const { url, options } = this.#route(address);
    const headers = {
      ...(init.headers as Record<string, string>),
      ...options.headers,
      ...(origin && { origin }),
    };
    const outgoing = request(url, { ...options, headers, method: init.method, agent: false });
    const [response] = (await once(outgoing.end(init.body), "response")) as [IncomingMessage];
    const body = await buffer(response);
    return new Response(body.length > 0 ? body : null, {
      status: response.statusCode,
      headers: response.headers as Record<string, string>,
    });
  }

  /** A class whose sockets last until `ended`. */
  webSocket(origin: string, ended: Promise<unknown>): unknown {
    const route = this.#route.bind(this);
    return class extends WebSocket {
      constructor(address: string, protocols?: string | string[]) {
        const { url, options } = route(address);
        super(url, protocols, { ...options, origin });
        // In Node, an error that nobody listens for ends the process.
        this.on("error", () => undefined);
        void ended.then(() => this.terminate());
      }
    };
  }
}
