/** `Office.context`. The compiler holds each member to Microsoft's typings. */
import type { ItemFacts, Profile, Start } from "../wire.ts";
import type { Line } from "./line.ts";

/** Some of `T`. Its enums may be given as their run-time strings. */
type Part<T> = T extends Date | ((...args: never[]) => unknown)
  ? T
  : T extends object
    ? { [K in keyof T]?: Part<T[K]> | null }
    : T extends number
      ? T | string
      : T;

type Item = Part<Office.MessageCompose> | Part<Office.MessageRead> | null;
type Handler = (args: unknown) => void;
type Listening = Pick<Office.Mailbox, "addHandlerAsync" | "removeHandlerAsync">;

const CLIENTS: Record<Profile, { platform: string; hostName: string }> = {
  web: { platform: "OfficeOnline", hostName: "OutlookWebApp" },
  mac: { platform: "Mac", hostName: "Outlook" },
  classic: { platform: "PC", hostName: "Outlook" },
};
const VERSION = "16.0.19725.20126";

export class Context {
  readonly api;
  readonly #line: Line;
  readonly #start: Start;
  readonly #handlers = new Map<unknown, Handler[]>();

  constructor(line: Line, start: Start) {
    this.#line = line;
    this.#start = start;
    const { platform, hostName } = CLIENTS[start.profile];
    const [background, foreground] = start.isDark ? ["#1F1F1F", "#FFFFFF"] : ["#FFFFFF", "#242424"];
    const mailbox = {
      ...line.methodsOf("mailbox", start),
      ...this.#listening("mailbox"),
      diagnostics: { hostName, hostVersion: VERSION },
      userProfile: {
        accountType: "office365",
        displayName: start.account.name,
        emailAddress: start.account.address,
        timeZone: "UTC",
      },
    } satisfies Part<Office.Mailbox>;
    const context = {
      host: "Outlook",
      platform,
      diagnostics: { host: "Outlook", platform, version: VERSION },
      displayLanguage: start.language,
      contentLanguage: start.language,
      officeTheme: {
        bodyBackgroundColor: background,
        bodyForegroundColor: foreground,
        controlBackgroundColor: background,
        controlForegroundColor: foreground,
        // Documented as unsupported in Outlook, so the colours have to tell.
        isDarkTheme: undefined,
      },
      requirements: { isSetSupported: (name, version) => this.#supports(name, String(version ?? "1.1")) },
      roamingSettings: this.#roamingSettings(),
      ui: line.methodsOf("ui", start),
    } satisfies Part<Office.Context>;
    this.api = { ...context, mailbox: { ...mailbox, item: this.#item(start.item) } };
  }

  raise(args: { type: string }, item?: ItemFacts): void {
    if (item !== undefined) this.api.mailbox.item = this.#item(item);
    for (const handler of this.#handlers.get(args.type) ?? []) handler(args);
  }

  #supports(name: string, version: string): boolean {
    const [major, minor = 0] = version.split(".").map(Number);
    const sets: Record<string, number> = {
      mailbox: this.#start.mailbox,
      ...(this.#start.hasNestedAuth && { nestedappauth: 1 }),
    };
    return major === 1 && minor <= (sets[name.toLowerCase()] ?? -1);
  }

  #listening(owner: "mailbox" | "item"): Listening {
    return {
      addHandlerAsync: (type: unknown, handler: Handler, ...rest: unknown[]) => {
        this.#handlers.set(type, [...(this.#handlers.get(type) ?? []), handler]);
        this.#line.call(`${owner}.addHandlerAsync`, [type, ...rest], this.#start);
      },
      removeHandlerAsync: (type: unknown, ...rest: unknown[]) => {
        this.#handlers.delete(type);
        this.#line.call(`${owner}.removeHandlerAsync`, [type, ...rest], this.#start);
      },
    };
  }

  /** A copy from when the runtime started, as in Outlook. */
  #roamingSettings(): Office.RoamingSettings {
    const values = new Map(Object.entries(this.#start.roamingSettings));
    return {
      get: (name) => values.get(name),
      set: (name, value) => void values.set(name, value),
      remove: (name) => void values.delete(name),
      saveAsync: (callback) =>
        this.#line.call("roamingSettings.saveAsync", [Object.fromEntries(values), callback], this.#start),
    };
  }

  #customProperties(stored: Record<string, string> = {}): Office.CustomProperties {
    const values = new Map(Object.entries(stored));
    return {
      get: (name) => values.get(name),
      getAll: () => Object.fromEntries(values),
      set: (name, value) => void values.set(name, value),
      remove: (name) => void values.delete(name),
      saveAsync: (callback: unknown) =>
        this.#line.call("customProperties.saveAsync", [Object.fromEntries(values), callback], this.#start),
    };
  }

  #item(facts: ItemFacts): Item {
    if (!facts) return null;
    const [line, start] = [this.#line, this.#start];
    const common = {
      itemType: "message",
      ...line.methodsOf("item", start, facts.mode),
      ...this.#listening("item"),
      body: line.methodsOf("body", start, facts.mode),
      notificationMessages: line.methodsOf("notificationMessages", start),
    };
    if (facts.mode === "read") {
      const created = new Date(facts.created);
      return {
        ...common,
        ...facts.properties,
        dateTimeCreated: created,
        dateTimeModified: created,
      } satisfies Part<Office.MessageRead>;
    }
    return {
      ...common,
      loadCustomPropertiesAsync: (callback) =>
        line.call(
          "item.loadCustomPropertiesAsync",
          [
            (result: Office.AsyncResult<Record<string, string>>) =>
              callback({ ...result, value: this.#customProperties(result.value) }),
          ],
          start,
        ),
      conversationId: facts.conversationId,
      inReplyTo: start.mailbox >= 14 ? facts.inReplyTo : undefined,
      from: line.methodsOf("from", start),
      to: line.methodsOf("to", start),
      cc: line.methodsOf("cc", start),
      bcc: line.methodsOf("bcc", start),
      subject: line.methodsOf("subject", start),
      internetHeaders: line.methodsOf("internetHeaders", start),
      sessionData: line.methodsOf("sessionData", start),
      delayDeliveryTime: line.methodsOf("delayDeliveryTime", start),
    } satisfies Part<Office.MessageCompose>;
  }
}
