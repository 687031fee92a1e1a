import { randomUUID } from "node:crypto";
import type { ItemFacts, ToAddIn } from "../wire.ts";
import type { Item } from "./items.ts";

/** How a function's run came to its end. */
export type Ending =
  | { kind: "completed"; options: unknown }
  | { kind: "unavailable" | "crashed" | "timeout" | "closed"; reason?: string };

/** One place where the add-in's code runs: a frame, or classic Outlook's bare context. */
export class Runtime {
  readonly id = randomUUID();
  readonly kind: "pane" | "command" | "event";
  readonly url: string;
  readonly isBare: boolean;
  /** That of the window which it belongs to. */
  readonly mode: Item["mode"];
  readonly listensTo = new Set<string>();
  readonly ended: Promise<Ending>;
  item: Item | undefined;
  canPin = false;
  isPinned = false;
  hasEnded = false;
  /** The function to run once the runtime is ready. */
  task: Extract<ToAddIn, { kind: "run" }> | undefined;
  write: (json: string) => void = () => undefined;
  read: (json: string) => Promise<void> = () => Promise.resolve();
  #end: (ending: Ending) => void = () => undefined;

  constructor(kind: Runtime["kind"], url: string, item: Item, isBare = false) {
    this.kind = kind;
    this.url = url;
    this.item = item;
    this.mode = item.mode;
    this.isBare = isBare;
    this.ended = new Promise((resolve) => (this.#end = resolve));
  }

  tell(message: ToAddIn): void {
    if (!this.hasEnded) this.write(JSON.stringify(message));
  }

  raise(args: { type: string } & Record<string, unknown>, item?: ItemFacts): void {
    if (this.listensTo.has(args.type)) this.tell({ kind: "event", args, item });
  }

  end(ending: Ending): void {
    this.hasEnded = true;
    this.#end(ending);
  }
}
