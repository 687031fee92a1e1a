/** Classic Outlook's runtime for events: the language, Office, timers, fetch and WebSocket, and nothing else. */
import { createContext, runInContext } from "node:vm";
import { scriptOf } from "../bundle.ts";
import type { Handover } from "../office/in-bare.ts";
import type { Start } from "../wire.ts";
import type { Client } from "./client.ts";
import type { Runtime } from "./runtime.ts";

const ALLOWED_SCRIPTS = "/.well-known/microsoft-officeaddins-allowed.json";

/** Throws if the script cannot be loaded. */
export async function runBare(client: Client, runtime: Runtime, start: Start): Promise<void> {
  const { network } = client.surroundings;
  const { origin } = new URL(runtime.url);
  const response = await network.fetch(runtime.url);
  if (!response.ok) throw new Error(`${runtime.url} gave ${response.status}`);
  const [library, script] = await Promise.all([scriptOf("office/in-bare.ts"), response.text()]);

  const guarded = (callback: () => unknown) => (): void => {
    try {
      if (!runtime.hasEnded) callback();
    } catch (error) {
      tell({ kind: "crashed", reason: String(error) });
    }
  };
  const post = (json: string): void => void runtime.read(json);
  const tell = (message: object): void => post(JSON.stringify(message));
  const timer = (set: (callback: () => void, ms: number) => NodeJS.Timeout) => {
    return (callback: () => void, ms = 0): number => {
      const handle = set(guarded(callback), ms);
      void runtime.ended.then(() => clearTimeout(handle));
      return Number(handle);
    };
  };

  async function fetch(url: string, init?: RequestInit): Promise<Response> {
    const list = await network.fetch(origin + ALLOWED_SCRIPTS);
    if (!list.ok || !((await list.json()) as { allowed?: string[] }).allowed?.includes(runtime.url)) {
      client.violations.push(`fetch: ${ALLOWED_SCRIPTS} does not name ${runtime.url}`);
      throw new TypeError("Network request failed");
    }
    return network.fetch(url, init, origin);
  }

  const handover: Handover = { start: JSON.stringify(start), post };
  const context = createContext({
    handover,
    console,
    fetch,
    WebSocket: network.webSocket(origin, runtime.ended),
    setTimeout: timer(setTimeout),
    setInterval: timer(setInterval),
    clearTimeout,
    clearInterval,
  });
  runInContext(library, context);
  runtime.write = (json) => void setImmediate(guarded(() => handover.receive?.(json)));
  guarded(() => runInContext(script, context, { filename: runtime.url }))();
  tell({ kind: "ready" });
}
