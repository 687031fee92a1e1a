/** Asks the user where no web page can answer for them: in pinentry, or at a terminal with `sealpost approve`. */
import { setTimeout as pause } from "node:timers/promises";
import type { Translator } from "../../../shared/i18n/translator.ts";
import type { Ask } from "../../../shared/protocol/methods.ts";
import { pinentryOr } from "../../prompts/pinentry.ts";
import { normalCode, type Approvals } from "../../store/approvals.ts";

const LIFE_MS = 2 * 60 * 1000;
const POLL_MS = 200;

export interface OutsideQuestion {
  readonly code: string;
  readonly isApproved: Promise<boolean>;
}

interface Means {
  readonly t: Translator;
  readonly signal: AbortSignal;
  /** Has the code typed into pinentry, for a question that the user may not expect: a stray Enter must not answer it. */
  readonly wantsCodeTyped?: boolean;
  /** May tell the user of the other way. Whatever it gives back counts as "no". */
  readonly withoutPinentry?: (code: string, signal: AbortSignal) => Promise<unknown>;
}

export function askOutside(
  approvals: Approvals,
  describe: (code: string) => string,
  { t, signal, wantsCodeTyped, withoutPinentry }: Means,
): OutsideQuestion {
  const code = approvals.open(describe, LIFE_MS);
  const done = new AbortController();
  const either = AbortSignal.any([signal, done.signal]);
  const inTerminal = watch(approvals, code, either);
  const fallback: Ask = () =>
    (withoutPinentry?.(code, either) ?? new Promise(() => undefined)).then(() => null);
  const inPinentry = pinentryOr(fallback, t)(
    { kind: wantsCodeTyped ? "code" : "confirm", description: describe(code), error: null },
    either,
  );
  const isYes = (answer: string | null): boolean =>
    answer !== null && (!wantsCodeTyped || normalCode(answer) === code);
  const isApproved = Promise.race([inTerminal, inPinentry.then(isYes)]).finally(() => {
    done.abort();
    approvals.close(code);
  });
  return { code, isApproved };
}

async function watch(approvals: Approvals, code: string, signal: AbortSignal): Promise<boolean> {
  while (!signal.aborted) {
    const approval = approvals.find(code);
    if (approval?.isGiven !== false) return approval !== undefined;
    await pause(POLL_MS, undefined, { signal }).catch(() => undefined);
  }
  return false;
}
