/** The simulated office.js. It needs nothing but the language, as the classic runtime has nothing else. */
import type { Start } from "../wire.ts";
import { Context } from "./context.ts";
import { ENUMS, MAILBOX_ENUMS } from "./enums.ts";
import type { Line } from "./line.ts";

export type HostInfo = { host: string; platform: string };
type Action = (event: Office.MailboxEvent & { source: { id: string } }) => void;

/** Defines the globals. `Office.context` stays empty until the function returned is called. */
export function defineOffice(
  line: Line,
  onReady: (callback?: (info: HostInfo) => void) => Promise<HostInfo>,
): (start: Start) => HostInfo {
  const actions = new Map<string, Action>();
  const associate: Office.Actions["associate"] = (name, action) => void actions.set(name, action);
  const office = { ...ENUMS, MailboxEnums: MAILBOX_ENUMS, actions: { associate }, onReady, context: {} };
  const storage: RuntimeStorage = {
    getItem: async (key) => (await line.ask({ kind: "storage", key })).value as string | null,
    setItem: async (key, value) => void (await line.ask({ kind: "storage", key, value })),
    removeItem: async (key) => void (await line.ask({ kind: "storage", key, value: null })),
  };
  Object.assign(globalThis, { Office: office, OfficeRuntime: { storage } });

  function run(name: string, id: string): void {
    try {
      const action = actions.get(name);
      if (!action) throw new Error(`no function is associated with ${name}`);
      action({ source: { id }, completed: (options) => line.tell({ kind: "completed", options }) });
    } catch (error) {
      line.tell({ kind: "crashed", reason: String(error) });
    }
  }

  return (start) => {
    const context = new Context(line, start);
    office.context = context.api;
    line.onPush = (message) =>
      message.kind === "run" ? run(message.name, message.source) : context.raise(message.args, message.item);
    return { host: context.api.host, platform: context.api.platform };
  };
}

/** Its typings are in a package of their own. */
interface RuntimeStorage {
  getItem(key: string): Promise<string | null>;
  setItem(key: string, value: string): Promise<void>;
  removeItem(key: string): Promise<void>;
}
