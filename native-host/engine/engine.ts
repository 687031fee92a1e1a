import { z } from "zod";
import { Refusal } from "../../shared/base/refusal.ts";
import type { Translator } from "../../shared/i18n/translator.ts";
import { openPgp } from "../../shared/openpgp/scheme.ts";
import {
  isMethod,
  methods,
  type CheckedParams,
  type Method,
  type Result,
} from "../../shared/protocol/methods.ts";
import { SoftwareHolder } from "../holders/software-holder.ts";
import { UnlockCache } from "../holders/unlock-cache.ts";
import type { Prompter } from "../prompts/prompter.ts";
import { Store } from "../store/store.ts";
import type { CallContext, Handlers } from "./context.ts";
import { keys } from "./keys.ts";
import { mail } from "./mail.ts";
import { settings } from "./settings.ts";

const handlers: Handlers<Method> = {
  ...keys,
  ...mail,
  ...settings,
  "secrets.lock"(_, { unlockCache }) {
    unlockCache.lock();
    return {};
  },
};

/** Who is calling: their language, the way to ask them, and their way to give up. */
export interface Caller {
  readonly t: Translator;
  readonly prompter: Prompter;
  readonly signal: AbortSignal;
}

/** The one implementation behind every door. */
export class Host {
  readonly #folder: string;
  readonly #unlockCache = new UnlockCache();
  #store: Store | undefined;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Takes anything: names and parameters are checked here, whichever door they came through. */
  async call(method: string, params: unknown, caller: Caller): Promise<unknown> {
    if (!isMethod(method)) throw new Refusal("call.unknownMethod", { method });
    const checked = methods[method].params.safeParse(params);
    if (!checked.success)
      throw new Refusal("call.badParams", { method, detail: z.prettifyError(checked.error) });
    // Working on as if there were no policy would defeat the administrator who set one.
    if (process.env.SEALPOST_POLICY)
      throw new Refusal("policy.unsupported", { file: process.env.SEALPOST_POLICY });
    return dispatch(method, checked.data, this.#contextFor(caller));
  }

  #contextFor(caller: Caller): CallContext {
    const store = (this.#store ??= Store.open(this.#folder));
    const unlockCache = this.#unlockCache;
    const holders = [new SoftwareHolder(store, unlockCache, caller.prompter)];
    return { ...caller, store, unlockCache, holders, keyring: store, schemes: [openPgp], at: new Date() };
  }

  async close(): Promise<void> {
    await this.#store?.close();
  }
}

function dispatch<M extends Method>(
  method: M,
  params: CheckedParams<M>,
  context: CallContext,
): Promise<Result<M>> | Result<M> {
  return handlers[method](params, context);
}
