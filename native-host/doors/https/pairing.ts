/** A client asks to be paired and shows a code. The user approves that same code outside the page, and the client gets a token. */
import { randomBytes } from "node:crypto";
import type { z } from "zod";
import { Refusal } from "../../../shared/base/refusal.ts";
import { printable } from "../../../shared/base/text.ts";
import type { Translator } from "../../../shared/i18n/translator.ts";
import type { Credentials, PairingOffer } from "../../../shared/protocol/web.ts";
import type { Store } from "../../store/store.ts";
import { askOutside } from "./outside.ts";

/** Each request may put a prompt on the user's screen, and any local program can make one. */
const MOST_REQUESTS = 5;
const PER_MINUTES = 10;

export class Pairing {
  readonly #store: Store;
  readonly #signal: AbortSignal;
  readonly #requests = new Map<string, { name: string; isApproved: Promise<boolean> }>();
  #recent = 0;

  constructor(store: Store, signal: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
  }

  /** `t` is the user's own language, not the client's. */
  begin(wantedName: string, t: Translator): z.infer<typeof PairingOffer> {
    if (this.#recent >= MOST_REQUESTS) throw new Refusal("pairing.tooMany", { minutes: PER_MINUTES });
    const name = printable(wantedName);
    const secret = randomBytes(32).toString("base64url");
    const describe = (code: string): string => t("prompt.pair", { name, code });
    const { code, isApproved } = askOutside(this.#store.approvals, describe, {
      t,
      signal: this.#signal,
      wantsCodeTyped: true,
    });
    this.#requests.set(secret, { name, isApproved: isApproved.catch(() => false) });
    this.#recent++;
    setTimeout(() => {
      this.#recent--;
      this.#requests.delete(secret);
    }, PER_MINUTES * 60_000).unref();
    return { code, secret };
  }

  /** Waits for the user. A secret serves once. */
  async finish(secret: string): Promise<z.infer<typeof Credentials>> {
    const request = this.#requests.get(secret);
    this.#requests.delete(secret);
    if (!request || !(await request.isApproved)) throw new Refusal("pairing.refused");
    return { token: this.#store.clients.add(request.name) };
  }
}
