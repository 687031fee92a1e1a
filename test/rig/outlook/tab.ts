/** One run of Outlook: a browser tab, and the state that it shows. */
import type { Frame, Page } from "playwright-core";
import { Client, type Surroundings } from "./client/client.ts";
import { act, viewOf } from "./client/display.ts";
import type { Action, PageGlobals } from "./page/view.ts";
import type { Settings } from "./settings.ts";
import { OUTLOOK_ORIGIN } from "./wire.ts";

export class Tab {
  readonly page: Page;
  readonly client: Client;
  /** Drawing and messages reach the page in order. */
  #queue: Promise<unknown> = Promise.resolve();
  #isStale = false;

  constructor(page: Page, settings: Settings, lasting: Pick<Surroundings, "network" | "storage">) {
    this.page = page;
    this.client = new Client(settings, {
      ...lasting,
      post: (id, json) => this.#post(id, json),
      redraw: () => this.#redraw(),
    });
  }

  async open(): Promise<void> {
    const { page, client } = this;
    page.on("pageerror", (error) => client.errors.push(error.stack ?? error.message));
    page.on("console", (message) => {
      if (
        /Content Security Policy/.test(message.text()) &&
        !message.location().url.startsWith(OUTLOOK_ORIGIN)
      )
        client.errors.push(message.text());
    });
    await page.exposeBinding("report", async ({ frame }, action: Action) => {
      if (frame === page.mainFrame()) await this.#hear(action).catch((error: unknown) => this.#fail(error));
    });
    await page.emulateMedia({ colorScheme: client.settings.theme });
    await page.goto(`${OUTLOOK_ORIGIN}/mail/`);
    page.on("load", () => client.show());
    client.show();
    await this.drawn();
  }

  async close(): Promise<void> {
    for (const runtime of this.client.runtimes.all) this.client.runtimes.end(runtime);
    await this.page.close();
  }

  async drawn(): Promise<void> {
    await this.#queue;
  }

  async frameOf(id: string): Promise<Frame | undefined> {
    await this.drawn();
    return (await (await this.page.$(`[id="${id}"]`))?.contentFrame()) ?? undefined;
  }

  async #hear(action: Action): Promise<unknown> {
    const { runtimes } = this.client;
    if (action.kind !== "message" && action.kind !== "loaded") return act(this.client, action);
    const runtime = runtimes.get(action.id);
    if (!runtime) return;
    if (action.kind === "message") return runtime.read(action.json);
    if (!runtime.task) return;
    // A frame reports that it has loaded even when it holds the browser's error page.
    const hasOffice = await this.frameOf(runtime.id)
      .then((frame) => frame?.evaluate(() => "Office" in globalThis))
      .catch(() => false);
    if (!hasOffice) runtimes.end(runtime, { kind: "unavailable" });
  }

  #post(id: string, json: string): void {
    this.#enqueue(() =>
      this.page.evaluate((args) => (window as unknown as PageGlobals).post(args.id, args.json), { id, json }),
    );
  }

  #redraw(): void {
    if (this.#isStale) return;
    this.#isStale = true;
    this.#enqueue(() => {
      this.#isStale = false;
      return this.page.evaluate((view) => (window as unknown as PageGlobals).draw(view), viewOf(this.client));
    });
  }

  #enqueue(step: () => Promise<unknown>): void {
    this.#queue = this.#queue.then(step).catch((error: unknown) => this.#fail(error));
  }

  #fail(error: unknown): void {
    if (!this.page.isClosed()) this.client.errors.push(`the simulator failed: ${String(error)}`);
  }
}
