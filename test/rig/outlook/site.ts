/** One HTTPS server on loopback, which answers for Microsoft's hosts and for hosted pages. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { ensureIdentity, type Identity } from "../../../native-host/install/certificate.ts";
import type { Scratch } from "../scratch.ts";
import { LOOPBACK } from "../servers.ts";
import { scriptOf } from "./bundle.ts";
import type { Client } from "./client/client.ts";
import { realLibrary } from "./real/library.ts";

export const HOSTED_ORIGIN = "https://pages.example.test";
export const HOSTS = [
  "outlook.office.com",
  "appsforoffice.microsoft.com",
  "graph.microsoft.com",
  "login.microsoftonline.com",
  "pages.example.test",
];

const LIBRARY = "/lib/1/hosted/";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};
/** Mail is shown with its inline images, and loads nothing. */
const PAGE_POLICY = "default-src 'self' 'unsafe-inline' data: https://localhost:* " + HOSTED_ORIGIN;

export interface Site {
  port: number;
  identity: Identity;
}

export async function startSite(scratch: Scratch, client: () => Client, hosted?: string): Promise<Site> {
  async function content(host: string, path: string): Promise<string | Buffer | undefined> {
    if (host === "outlook.office.com")
      return path === "/page.js"
        ? scriptOf("page/page.ts")
        : readFile(join(import.meta.dirname, "page", path));
    if (host === "appsforoffice.microsoft.com" && path.startsWith(LIBRARY)) {
      const name = path.slice(LIBRARY.length);
      if (client().settings.library === "real") return realLibrary(name);
      if (name === "office.js") return scriptOf("office/in-frame.ts");
    }
    if (host === "pages.example.test" && hosted) return readFile(join(hosted, path));
    return undefined;
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { hostname, pathname } = new URL(request.url ?? "", `https://${request.headers.host ?? ""}`);
    if (hostname === "graph.microsoft.com") return client().graph.serve(request, response);
    const path = pathname === "/mail/" ? "/page.html" : pathname;
    const body = await content(hostname, path).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    });
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": TYPES[extname(path)] ?? "application/octet-stream",
      "cache-control": "no-store",
      ...(path.startsWith(LIBRARY) && { "access-control-allow-origin": "*" }),
      ...(hostname === "outlook.office.com" && { "content-security-policy": PAGE_POLICY }),
    });
    response.end(body);
  }

  const identity = await ensureIdentity(scratch.privateFolder("site"));
  const server = createServer({ key: identity.pem, cert: identity.pem }, (request, response) => {
    serve(request, response).catch((error: unknown) => {
      client().errors.push(`the simulator failed on ${request.url ?? ""}: ${String(error)}`);
      response.destroy();
    });
  });
  await once(server.listen(0, LOOPBACK), "listening");
  scratch.defer(() => server.close().closeAllConnections());
  return { port: (server.address() as AddressInfo).port, identity };
}
