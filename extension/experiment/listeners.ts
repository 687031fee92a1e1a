import { BRIDGE_EVENTS, type BridgeEvents } from "../bridge.ts";
import type { Fire } from "./gecko.ts";

type Name = keyof BridgeEvents;

/** The add-on's listeners, as seen from Thunderbird's side. */
export class Listeners {
  readonly #slots = new Map<Name, { fire: Fire }>();
  readonly #waiting = new Set<(reason: Error) => void>();

  /** Thunderbird registers persistent events again at start-up, with a `fire` that wakes the event page. */
  readonly persistentEvents = Object.fromEntries(
    BRIDGE_EVENTS.map((name) => [name, ({ fire }: { fire: Fire }) => this.#register(name, fire)]),
  );

  #register(name: Name, fire: Fire): { unregister: () => void; convert: (awake: Fire) => void } {
    const slot = { fire };
    this.#slots.set(name, slot);
    return {
      unregister: () => {
        if (this.#slots.get(name) === slot) this.#slots.delete(name);
      },
      convert: (awake) => {
        slot.fire = awake;
      },
    };
  }

  /** Rejects when nobody listens, or when the add-on stops before it has answered. */
  ask<N extends Name>(
    name: N,
    argument: Parameters<BridgeEvents[N]>[0],
  ): Promise<Awaited<ReturnType<BridgeEvents[N]>>> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      void (this.#fire(name, argument) as Promise<Awaited<ReturnType<BridgeEvents[N]>>>)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  tell(name: "onAbandoned" | "onDisplayChanged" | "onRecipientsChanged", tabId: number): void {
    this.#fire(name, tabId).catch(() => undefined);
  }

  async #fire(name: Name, argument: unknown): Promise<unknown> {
    await this.#slots.get(name)?.fire.wakeup?.();
    const slot = this.#slots.get(name);
    if (!slot) throw new Error(`nobody listens to ${name}`);
    return slot.fire.async(argument);
  }

  stop(): void {
    for (const reject of this.#waiting) reject(new Error("the add-on has stopped"));
    this.#slots.clear();
  }
}
