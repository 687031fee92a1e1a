/**
 * A simulated Outlook in real Chromium. It follows Microsoft's typings and documentation, and has never been
 * compared with the real one.
 */
import type { BrowserContext, Frame, FrameLocator, Locator, Page } from "playwright-core";
import { storedIdentity } from "../../../native-host/install/certificate.ts";
import { pictureFile, WANTS_PICTURES } from "../pictures.ts";
import type { Scratch } from "../scratch.ts";
import type { User } from "../sealpost.ts";
import { until } from "../wait.ts";
import { launch } from "./browser.ts";
import type { Client, Surroundings } from "./client/client.ts";
import type { Decryption } from "./client/decrypting.ts";
import { act, openMessage } from "./client/display.ts";
import type { Composing, Writing } from "./client/items.ts";
import type { Ending } from "./client/runtime.ts";
import { send, type SendResult } from "./client/sending.ts";
import { asHtml, asText, type Attachment, type Draft, type Message } from "./message.ts";
import { Network } from "./network.ts";
import type { Command } from "./page/view.ts";
import type { Form, Received } from "./server/incoming.ts";
import { DEFAULTS, type Settings } from "./settings.ts";
import { startSite } from "./site.ts";
import { Tab } from "./tab.ts";
import { OUTLOOK_ORIGIN } from "./wire.ts";

export { HOSTED_ORIGIN } from "./site.ts";

export interface Options extends Partial<Settings> {
  manifest: string;
  /** Whose host serves the add-in. Its certificate must exist by now, and is trusted. */
  user?: User;
  /** The folder to serve at `HOSTED_ORIGIN`. */
  hosted?: string;
  /** Puts Outlook and hosted pages on the internet, in Chromium's eyes. `allowLocalNetwork` changes the answer. */
  localNetwork?: "granted" | "denied";
  /** `DISPLAY` and the like, for a window. */
  screen?: NodeJS.ProcessEnv;
}

export interface Shown {
  html: string;
  text: string;
  attachments: Attachment[];
}

const shown = ({ body, attachments }: Pick<Message, "body" | "attachments">): Shown => ({
  html: asHtml(body),
  text: asText(body),
  attachments: attachments.filter(({ isDeleted }) => !isDeleted),
});

export async function openOutlook(scratch: Scratch, options: Options): Promise<Outlook> {
  const site = await startSite(scratch, () => outlook.client, options.hosted);
  const door = options.user && (await storedIdentity(options.user.dataFolder));
  const trusted = [site.identity.certificate, ...(door ? [door.certificate] : [])];
  const { screen, localNetwork } = options;
  const browser = await launch(scratch, { sitePort: site.port, trusted, screen, isPublic: !!localNetwork });
  const outlook: Outlook = new Outlook(browser, { ...DEFAULTS, ...options }, new Network(site.port, trusted));
  await outlook.reset();
  if (localNetwork) await outlook.allowLocalNetwork(localNetwork === "granted");
  return outlook;
}

export class Outlook {
  readonly browser: BrowserContext;
  readonly #settings: Settings;
  readonly #lasting: Pick<Surroundings, "network" | "storage">;
  #tab!: Tab;

  constructor(browser: BrowserContext, settings: Settings, network: Network) {
    this.browser = browser;
    this.#settings = settings;
    this.#lasting = { network, storage: { pages: new Map(), bare: new Map() } };
  }

  /**
   * Starts afresh, with an empty mailbox, and with `changes` to the first settings. What the add-in
   * has put in localStorage and OfficeRuntime.storage stays.
   */
  async reset(changes: Partial<Settings> = {}): Promise<void> {
    this.#tab ??= await Tab.of(this.browser.pages()[0] ?? (await this.browser.newPage()));
    await this.#tab.start({ ...this.#settings, ...changes }, this.#lasting);
  }

  /** Needs the option `localNetwork`. */
  async allowLocalNetwork(isAllowed: boolean): Promise<void> {
    await this.browser.clearPermissions();
    await this.browser.grantPermissions(isAllowed ? ["local-network-access"] : [], {
      origin: OUTLOOK_ORIGIN,
    });
  }

  get client(): Client {
    return this.#tab.client;
  }
  get page(): Page {
    return this.#tab.page;
  }
  get server(): Client["exchange"] {
    return this.client.exchange;
  }
  get graph(): Client["graph"] {
    return this.client.graph;
  }
  get identity(): Client["identity"] {
    return this.client.identity;
  }
  get faults(): Client["faults"] {
    return this.client.faults;
  }
  /** Each Office.js call so far. */
  get calls(): Client["calls"] {
    return this.client.calls;
  }
  /** Each breach of Outlook's rules. A test that expects one takes it out. */
  get violations(): string[] {
    return this.client.violations;
  }
  /** Uncaught errors, and what a content security policy has refused. */
  get errors(): string[] {
    return this.client.errors;
  }

  /** The task pane in front. */
  get pane(): FrameLocator {
    return this.page.getByTitle("Task pane").contentFrame();
  }
  /** Whether there is one. */
  get hasPane(): boolean {
    return this.client.runtimes.pane(this.client.front?.mode ?? "read") !== undefined;
  }
  /** The body in the reading pane or the form. */
  get body(): Locator {
    return this.page.getByTitle("Message body").contentFrame().locator("body");
  }
  get infobars(): string[] {
    return [...(this.client.front?.notifications.values() ?? [])].map(({ message }) => message);
  }
  /** The Smart Alert that is showing. */
  get alert(): Client["alert"] {
    return this.client.alert;
  }
  /** A copy of what is in the compose form, if one is open. */
  get draft(): (Draft & Shown & { sessionData: Record<string, string> }) | undefined {
    const { form } = this.client;
    return (
      form && { ...form.message, ...shown(form.message), sessionData: Object.fromEntries(form.sessionData) }
    );
  }
  /** What the reading pane shows, decrypted or not. */
  get reading(): Shown | undefined {
    const { reading } = this.client;
    return reading && shown(reading.decrypted ?? reading.message);
  }
  /** Settles when OnMessageDecrypt has dealt with the selected mail. */
  get decryption(): Promise<Decryption> {
    return this.client.decryption;
  }

  /** The pane's frame, to evaluate code in. */
  async paneFrame(): Promise<Frame> {
    const pane = this.client.runtimes.pane(this.client.front?.mode ?? "read");
    return until("the pane", async () => {
      const frame = pane && (await this.#tab.frameOf(pane.id));
      return /^(https|chrome-error):/.test(frame?.url() ?? "") && frame;
    });
  }

  deliver(mime: string, form?: Form): Promise<Received> {
    return this.server.deliver(mime, form);
  }

  /** Shows a mail, reopens a draft or, given null, selects nothing. An open form is closed and stays in Drafts. */
  async select(message: { id: string } | null): Promise<void> {
    if (message) openMessage(this.client, message.id);
    else this.client.select(undefined);
    await this.#tab.drawn();
  }

  async compose(writing: Writing = {}): Promise<void> {
    this.client.compose(writing);
    await this.#tab.drawn();
  }

  /** Changes the open form as the user would. */
  async write(writing: Writing): Promise<void> {
    this.client.write(this.#form, writing);
    await this.#tab.drawn();
  }

  async detach(name: string): Promise<void> {
    const attachments = this.#form.message.attachments.filter((each) => each.name !== name);
    this.client.change(this.#form, { attachments });
    await this.#tab.drawn();
  }

  /** Presses one of the add-in's buttons. For a function, it waits for the end and says how it came. */
  async ribbon(label: string): Promise<Ending | undefined> {
    const ending = await this.client.press(
      this.client.buttons.find((each) => each.label === label)?.id ?? label,
    );
    await this.#tab.drawn();
    return ending;
  }

  /** Presses one of Outlook's own buttons. `takeAction` is the add-in's button in a Smart Alert. */
  async press(command: Exclude<Command, "send">): Promise<void> {
    await act(this.client, { kind: command });
    await this.#tab.drawn();
  }

  async pressSend(): Promise<SendResult> {
    const result = await send(this.client, this.#form, true);
    await this.#tab.drawn();
    return result;
  }

  /** Leaves a picture in screenshots/. */
  async screenshot(name: string): Promise<void> {
    await this.#tab.drawn();
    if (WANTS_PICTURES) await this.capture(pictureFile(`outlook-${name}`));
  }

  async capture(path: string): Promise<void> {
    await this.#tab.drawn();
    await this.page.screenshot({ path, animations: "disabled", caret: "initial" });
  }

  get #form(): Composing {
    if (!this.client.form) throw new Error("no compose form is open");
    return this.client.form;
  }
}
