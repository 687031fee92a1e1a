/** A runtime's end of its line to Outlook. */
import { METHODS, type Method, type MethodsOf, type Owner } from "../methods.ts";
import type { FromAddIn, Outcome, Request, Start, ToAddIn } from "../wire.ts";
import { problemWith } from "./limits.ts";

const MAX_IN_FLIGHT = 3;

export class Line {
  onPush: (message: Exclude<ToAddIn, { kind: "answer" }>) => void = () => undefined;
  readonly #post: (json: string) => void;
  readonly #waiting = new Map<number, (outcome: Outcome) => void>();
  #requests = 0;
  #inFlight = 0;

  constructor(post: (json: string) => void) {
    this.#post = post;
  }

  tell(message: FromAddIn): void {
    this.#post(JSON.stringify(message));
  }

  ask(request: Request): Promise<Outcome> {
    const id = ++this.#requests;
    return new Promise((resolve) => {
      this.#waiting.set(id, resolve);
      this.tell({ ...request, id });
    });
  }

  receive(json: string): void {
    const message = JSON.parse(json) as ToAddIn;
    if (message.kind !== "answer") return this.onPush(message);
    this.#waiting.get(message.id)?.(message);
    this.#waiting.delete(message.id);
  }

  /** Takes the arguments of an Office.js method: its own, then perhaps options, then perhaps a callback. */
  call(method: Method, all: unknown[], start: Start): void {
    const callback = all.find((each) => typeof each === "function") as
      ((result: unknown) => void) | undefined;
    const args = all.filter((each) => each !== callback && each !== undefined);
    const { asyncContext } = Object(args[args.length - 1]) as {
      asyncContext?: unknown;
    };
    const problem = problemWith(method, args, start);
    if (problem) {
      this.tell({ kind: "violation", text: `${method}: ${problem}` });
      throw Object.assign(new Error(problem), { name: "Sys.ArgumentException" });
    }
    void this.#send(method, args).then(({ value, error }) => {
      const isDate = method === "delayDeliveryTime.getAsync" && typeof value === "string";
      const status = error ? "failed" : "succeeded";
      callback?.({ status, value: isDate ? new Date(value) : value, error, asyncContext });
    });
  }

  async #send(method: Method, args: unknown[]): Promise<Outcome> {
    if (this.#inFlight >= MAX_IN_FLIGHT) {
      const message = `more than ${MAX_IN_FLIGHT} calls are in flight`;
      this.tell({ kind: "violation", text: `${method}: ${message}` });
      return { error: { name: "TooManyIncompleteRequests", message, code: 5100 } };
    }
    this.#inFlight++;
    const outcome = await this.ask({ kind: "call", method, args });
    this.#inFlight--;
    return outcome;
  }

  /** `mode` leaves out the methods that an item has only in the other one. */
  methodsOf<O extends Owner>(owner: O, start: Start, mode?: "compose" | "read"): MethodsOf<O> {
    const methods: Record<string, unknown> = {};
    for (const method of Object.keys(METHODS) as Method[]) {
      const rule = METHODS[method];
      if (!method.startsWith(`${owner}.`) || (mode && "only" in rule && rule.only !== mode)) continue;
      methods[method.slice(owner.length + 1)] = (...args: unknown[]) => this.call(method, args, start);
    }
    return methods as MethodsOf<O>;
  }
}
