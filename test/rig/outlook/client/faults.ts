import type { Method } from "../methods.ts";
import { Failure } from "./failure.ts";

export interface Hold {
  /** Settles when the call has come in. */
  reached: Promise<void>;
  release(): void;
}

/** Which call, counted from now. */
type Nth = number | "every";

/** Trouble with single Office.js calls. A call that is held counts among the three in flight. */
export class Faults {
  #planned: { method: Method; left: Nth; strike: () => Promise<void> }[] = [];

  fail(method: Method, nth: Nth = 1): void {
    const strike = (): Promise<void> =>
      Promise.reject(new Failure("GenericResponseError", "An internal error has occurred."));
    this.#planned.push({ method, left: nth, strike });
  }

  /** The call takes effect only on release, on the item that it was made for. */
  hold(method: Method, nth: Nth = 1): Hold {
    let release = (): void => undefined;
    const released = new Promise<void>((resolve) => (release = resolve));
    const reached = new Promise<void>((resolve) =>
      this.#planned.push({ method, left: nth, strike: () => (resolve(), released) }),
    );
    return { reached, release };
  }

  clear(): void {
    this.#planned = [];
  }

  async meet(method: Method): Promise<void> {
    const due = this.#planned.filter(
      (fault) => fault.method === method && (fault.left === "every" || --fault.left === 0),
    );
    for (const { strike } of due) await strike();
  }
}
