/**
 * To forward a mail or reopen a draft, Thunderbird writes each of its parts to a temporary file, and a filter may
 * forward it with no window at all. So it gets a placeholder word, and the content goes into the window from memory.
 */
import type { Outcome } from "./opened-mail.ts";

const PLACEHOLDER = /sealpost-encrypted-content-[0-9a-f]{32}/g;
const KEPT_MS = 5 * 60_000;

const withheld = new Map<string, Outcome>();

export function withhold(outcome: Outcome): string {
  const placeholder = `sealpost-encrypted-content-${crypto.randomUUID().replaceAll("-", "")}`;
  withheld.set(placeholder, outcome);
  setTimeout(() => withheld.delete(placeholder), KEPT_MS);
  return placeholder;
}

/** Takes what a placeholder in this text stands for. */
export function claimWithheld(text: string): { placeholder: string; outcome: Outcome } | undefined {
  for (const [placeholder] of text.matchAll(PLACEHOLDER)) {
    const outcome = withheld.get(placeholder);
    withheld.delete(placeholder);
    if (outcome) return { placeholder, outcome };
  }
  return undefined;
}
