/** Every Office.js call goes through here. Like all of this folder, it runs without a DOM. */
import { Refusal } from "../../shared/base/refusal.ts";

/** Some calls never answer, as adding a file does while Outlook's own S/MIME is on. */
export const TIMEOUT_MS = { usual: 15_000, transfer: 90_000 } as const;

/** Outlook allows three at a time. One is left for a call that has timed out and still counts there. */
const MOST_IN_FLIGHT = 2;

type Start<T> = (done: (result: Office.AsyncResult<T>) => void) => void;

const waiting: (() => void)[] = [];
let inFlight = 0;

/** `name` is for the error message. */
export async function office<T>(
  name: string,
  start: Start<T>,
  timeoutMs: number = TIMEOUT_MS.usual,
): Promise<T> {
  if (inFlight < MOST_IN_FLIGHT) inFlight++;
  else await new Promise<void>((resume) => waiting.push(resume));
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      timer = setTimeout(() => reject(new Refusal("outlook.noAnswer", { call: name })), timeoutMs);
      start(({ status, value, error }) => {
        if (status === Office.AsyncResultStatus.Succeeded) resolve(value);
        else reject(new Refusal("outlook.failed", { call: name, detail: error.message }));
      });
    });
  } finally {
    clearTimeout(timer);
    const next = waiting.shift();
    if (next) next();
    else inFlight--;
  }
}

export function hasMailbox(version: string): boolean {
  return Office.context.requirements.isSetSupported("Mailbox", version);
}

/** For what is only a courtesy or a second copy. */
export async function ifPossible<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch {
    return undefined;
  }
}
