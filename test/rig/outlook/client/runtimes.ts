/** Starts and ends the add-in's runtimes. */
import type { Button, LaunchEvent } from "../manifest.ts";
import { RealHost } from "../real/host.ts";
import type { FromAddIn } from "../wire.ts";
import { runBare } from "./bare.ts";
import type { Client } from "./client.ts";
import type { Item } from "./items.ts";
import { answer, startOf } from "./requests.ts";
import { Runtime, type Ending } from "./runtime.ts";

export class Runtimes {
  readonly #client: Client;
  readonly #running = new Map<string, Runtime>();

  constructor(client: Client) {
    this.#client = client;
  }

  get all(): Runtime[] {
    return [...this.#running.values()];
  }

  get(id: string): Runtime | undefined {
    return this.#running.get(id);
  }

  pane(mode: Item["mode"]): Runtime | undefined {
    return this.all.find((each) => each.kind === "pane" && each.mode === mode);
  }

  /** A pane that already shows the page is left as it is. */
  openPane({ url, canPin }: Button, item: Item): Runtime {
    const open = this.pane(item.mode);
    if (open?.url === url) return open;
    if (open) this.end(open);
    return this.#add(Object.assign(new Runtime("pane", url, item), { canPin }));
  }

  runCommand({ id, url }: Button, name: string, item: Item): Promise<Ending> {
    return this.#run(new Runtime("command", url, item), name, id);
  }

  runEvent({ functionName, page, script }: LaunchEvent, item: Item): Promise<Ending> {
    const isBare = this.#client.settings.profile === "classic";
    return this.#run(new Runtime("event", isBare ? (script ?? "") : page, item, isBare), functionName, "");
  }

  end(runtime: Runtime, ending: Ending = { kind: "closed" }): void {
    if (!this.#running.delete(runtime.id)) return;
    runtime.end(ending);
    this.#client.show();
  }

  async #receive(runtime: Runtime, json: string): Promise<void> {
    const message = JSON.parse(json) as FromAddIn;
    if (runtime.hasEnded) return;
    switch (message.kind) {
      case "ready":
        if (runtime.task) runtime.tell(runtime.task);
        runtime.task = undefined;
        return;
      case "violation":
        return void this.#client.violations.push(message.text);
      case "crashed":
        this.#client.errors.push(message.reason);
        return this.end(runtime, message);
      case "completed":
        return this.end(runtime, message);
      default:
        runtime.tell({ kind: "answer", id: message.id, ...(await answer(this.#client, runtime, message)) });
    }
  }

  #add(runtime: Runtime): Runtime {
    const real = this.#client.settings.library === "real" && new RealHost(this.#client, runtime);
    runtime.write = (json) => (real ? real.write(json) : this.#client.surroundings.post(runtime.id, json));
    runtime.read = (json) => (real ? real.receive(json) : this.#receive(runtime, json));
    this.#running.set(runtime.id, runtime);
    this.#client.show();
    return runtime;
  }

  async #run(runtime: Runtime, name: string, source: string): Promise<Ending> {
    const client = this.#client;
    if (client.settings.library === "real") throw new Error("the real office.js is driven in panes only");
    runtime.task = { kind: "run", name, source };
    this.#add(runtime);
    const timer = setTimeout(() => this.end(runtime, { kind: "timeout" }), client.settings.handlerTimeoutMs);
    if (runtime.isBare)
      runBare(client, runtime, startOf(client, runtime)).catch((error: unknown) =>
        this.end(runtime, { kind: "unavailable", reason: String(error) }),
      );
    return runtime.ended.finally(() => clearTimeout(timer));
  }
}
