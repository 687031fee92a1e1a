/**
 * To forward a mail or reopen a draft, Thunderbird writes each of its parts to a temporary file, and a filter may
 * forward it with no window at all. So it gets a placeholder word, and the content goes into the window from memory.
 */
import type { Outcome } from "./outcome.ts";

const PLACEHOLDER = /sealpost-encrypted-content-[0-9a-f]{32}/g;
const KEPT_MS = 5 * 60_000;

export interface Withheld {
  readonly placeholder: string;
  readonly messageId: number | null;
  readonly outcome: Outcome;
}

const waiting = new Map<string, Withheld>();

export function withhold(outcome: Outcome, messageId: number | null): string {
  const placeholder = `sealpost-encrypted-content-${crypto.randomUUID().replaceAll("-", "")}`;
  waiting.set(placeholder, { placeholder, messageId, outcome });
  setTimeout(() => waiting.delete(placeholder), KEPT_MS);
  return placeholder;
}

/** Takes what a placeholder in this text stands for. */
export function claimWithheld(text: string): Withheld | undefined {
  for (const [placeholder] of text.matchAll(PLACEHOLDER)) {
    const withheld = waiting.get(placeholder);
    waiting.delete(placeholder);
    if (withheld) return withheld;
  }
  return undefined;
}

export function isOnlyPlaceholder(text: string): boolean {
  return text.trim() !== "" && text.replace(PLACEHOLDER, "").trim() === "";
}

export function forgetWithheld(): void {
  waiting.clear();
}
