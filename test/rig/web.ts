import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import type { Authority } from "./pki.ts";
import type { Scratch } from "./scratch.ts";

/** Returns the body of the reply, or nothing if it deals with `response` itself. */
export type Route = (request: Buffer, response: ServerResponse) => Uint8Array | undefined;

/** An HTTP server on loopback. It runs in this process, so its clients must be started with `User.start`. */
export class Web {
  /** The name of the route of each request so far. */
  readonly requests: string[] = [];
  readonly #routes = new Map<string, Route>();
  readonly #server = createServer((request, response) => {
    const [, name = "", ...rest] = (request.url ?? "").split("/");
    this.requests.push(name);
    // OCSP may send its request in the path, with GET.
    const inPath = Buffer.from(decodeURIComponent(rest.join("/")), "base64");
    void buffer(request).then((body) => {
      const route = this.#routes.get(name);
      if (!route) return void response.writeHead(404).end();
      const reply = route(request.method === "POST" ? body : inPath, response);
      if (reply) response.end(reply);
    });
  });

  static async start(scratch: Scratch): Promise<Web> {
    const web = new Web();
    await once(web.#server.listen(0, "127.0.0.1"), "listening");
    scratch.defer(() => {
      web.#server.close();
      web.#server.closeAllConnections();
    });
    return web;
  }

  /** Answers 404 until it is served. */
  url(name: string): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/${name}`;
  }

  /** Returns the URL. */
  serve(name: string, route: Route): string {
    this.#routes.set(name, route);
    return this.url(name);
  }

  /** Each request gets a new list. Returns the URL. */
  serveCrl(name: string, authority: Authority): string {
    return this.serve(name, () => authority.crl());
  }

  /** Returns the URL. */
  serveOcsp(name: string, answer: (request: Buffer) => Uint8Array): string {
    return this.serve(name, (request, response) => {
      response.setHeader("Content-Type", "application/ocsp-response");
      return answer(request);
    });
  }

  count(name: string): number {
    return this.requests.filter((each) => each === name).length;
  }
}
