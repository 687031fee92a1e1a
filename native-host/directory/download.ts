/** One bounded HTTP request. */
import { lookup } from "node:dns";
import { request as httpRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { messageOf, Refusal } from "../../shared/base/refusal.ts";
import { printable } from "../../shared/base/text.ts";
import type { WebRequest } from "../../shared/smime/services.ts";
import { isPublicAddress } from "./addresses.ts";

const SILENCE_MS = 5_000;
const TOTAL_MS = 60_000;
const MOST_REDIRECTS = 3;

/** Throws a Refusal that says why there is no answer. */
export async function download(request: WebRequest, cancellation: AbortSignal): Promise<Uint8Array> {
  const host = URL.canParse(request.url) ? new URL(request.url).host : printable(request.url.slice(0, 80));
  const deadline = AbortSignal.timeout(TOTAL_MS);
  try {
    const signal = AbortSignal.any([cancellation, deadline]);
    let url = new URL(request.url);
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const response = await send(url, request, signal);
      const { statusCode: status = 0, headers } = response;
      if (status === 200) return await readBody(response, request.mostBytes, host);
      response.destroy();
      if (status < 300 || status >= 400 || !headers.location)
        throw new Refusal("web.status", { host, status });
      url = new URL(headers.location, url);
    }
    throw new Refusal("web.redirects", { host, limit: MOST_REDIRECTS });
  } catch (error) {
    if (cancellation.aborted) throw new Refusal("cancelled");
    if (deadline.aborted) throw new Refusal("web.timeout", { host });
    throw error instanceof Refusal
      ? error
      : new Refusal("web.unreachable", { host, detail: printable(messageOf(error)) });
  }
}

/** An address that stands in the URL is never looked up, so it is checked here. */
export function checkDestination({ protocol, hostname, host }: URL, reach: WebRequest["reach"]): void {
  const literal = hostname.replace(/^\[|\]$/g, "");
  const isForbidden = reach === "public" && isIP(literal) !== 0 && !isPublicAddress(literal);
  if (isForbidden || !["http:", "https:"].includes(protocol))
    throw new Refusal("web.forbidden", { host: host || protocol });
}

/** Checks the very addresses that the connection then uses, so that a name cannot change its answer in between. */
export function publicOnly(resolve: typeof lookup): LookupFunction {
  return (host, options, done) => {
    resolve(host, { ...options, all: true }, (error, addresses) => {
      const [first] = error ? [] : addresses;
      if (!first || !addresses.every(({ address }) => isPublicAddress(address)))
        done(error ?? new Refusal("web.forbidden", { host }), []);
      else done(null, options.all ? addresses : first.address, first.family);
    });
  };
}

function send(url: URL, { post, reach }: WebRequest, signal: AbortSignal): Promise<IncomingMessage> {
  checkDestination(url, reach);
  const options = {
    signal,
    agent: false,
    timeout: SILENCE_MS,
    ...(reach === "public" && { lookup: publicOnly(lookup) }),
    ...(post && {
      method: "POST",
      headers: { "content-type": post.type, "content-length": post.body.length },
    }),
  };
  return new Promise((resolve, reject) => {
    let response: IncomingMessage | undefined;
    const outgoing = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, options, (incoming) => {
      resolve((response = incoming));
    });
    outgoing.on("timeout", () =>
      (response ?? outgoing).destroy(new Refusal("web.timeout", { host: url.host })),
    );
    outgoing.on("error", reject).end(post?.body);
  });
}

async function readBody(
  response: AsyncIterable<Buffer>,
  mostBytes: number,
  host: string,
): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of response) {
    if ((length += chunk.length) > mostBytes)
      throw new Refusal("web.tooLarge", { host, limit: mostBytes / 2 ** 20 });
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
