import type { MailContext } from "../../shared/mail/scheme.ts";
import type { CheckedParams, Method, Result } from "../../shared/protocol/methods.ts";
import type { UnlockCache } from "../holders/unlock-cache.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { Store } from "../store/store.ts";

/** What one engine call works with. */
export interface CallContext extends MailContext {
  readonly store: Store;
  readonly unlockCache: UnlockCache;
  readonly prompter: Prompter;
  readonly signal: AbortSignal;
}

export type Handlers<Names extends Method> = {
  readonly [M in Names]: (params: CheckedParams<M>, context: CallContext) => Promise<Result<M>> | Result<M>;
};

/** The methods whose names begin with this word. */
export type Family<Prefix extends string> = Handlers<Extract<Method, `${Prefix}.${string}`>>;
