/** Goes through mail for a page. */
import type { DecryptStep, Job, SearchStep } from "../../../shared/archive/job.ts";
import {
  NOTHING_DECRYPTED,
  NOTHING_SEARCHED,
  reasonOf,
  withCopy,
  withSearched,
} from "../../../shared/archive/tally.ts";
import { LIMITS, overLimit } from "../../../shared/base/limits.ts";
import { explain, Refusal } from "../../../shared/base/refusal.ts";
import { printable } from "../../../shared/base/text.ts";
import { notice } from "../../../shared/i18n/translator.ts";
import type { DecryptedCopy } from "../../../shared/protocol/archive.ts";
import { host } from "../host.ts";
import { stayingAwake } from "../thunderbird.ts";
import { t } from "../../language.ts";
import { bytesOf, checkNotCancelled, mailsOf, type Mail } from "./mails.ts";
import type { Orders, ToBackground, ToPage } from "../../archive-orders.ts";
import { replaceMail } from "./replace.ts";
import { Staging } from "./staging.ts";

const UNSENT: readonly string[] = ["drafts", "templates", "outbox"];

export function serveJob(port: messenger.runtime.Port): void {
  const stop = new AbortController();
  let isConnected = true;
  const post = (message: ToPage): void => {
    if (isConnected) port.postMessage(message);
  };
  port.onDisconnect.addListener(() => {
    isConnected = false;
    stop.abort();
  });
  port.onMessage.addListener((received) => {
    const order = received as ToBackground;
    if (order.kind === "cancel") {
      stop.abort();
      return;
    }
    const job: Job<unknown> = order.kind === "search" ? searching(order.input) : decrypting(order.input);
    stayingAwake(job((step) => post({ kind: "step", step }), stop.signal)).then(
      () => post({ kind: "end", failure: null }),
      (error: unknown) => post({ kind: "end", failure: explain(error, t) }),
    );
  });
}

async function inOneRun(work: (run: string) => Promise<void>): Promise<void> {
  const run = crypto.randomUUID();
  try {
    await work(run);
  } finally {
    // A host that is gone has forgotten the run.
    await host.call("mail.endRun", { run }).catch(() => undefined);
  }
}

function fetched(mail: Mail): Promise<Uint8Array | Refusal> {
  return mail.size > LIMITS.messageBytes ? Promise.resolve(overLimit("messageBytes")) : bytesOf(mail);
}

function searching({ words, selection }: Orders["search"]["input"]): Job<SearchStep> {
  return (tell, signal) =>
    inOneRun(async (run) => {
      const mails = await mailsOf(selection, signal);
      let tally = NOTHING_SEARCHED;
      tell({ done: 0, total: mails.length, tally, finding: null });
      for (const [index, mail] of mails.entries()) {
        checkNotCancelled(signal);
        const message = await fetched(mail);
        const searched =
          message instanceof Refusal
            ? { hit: null, shut: explain(message, t) }
            : await host.call("mail.search", { message, words, run }, signal);
        tally = withSearched(tally, searched);
        const finding = searched.hit && { ...searched.hit, id: mail.id, folder: mail.folder?.name ?? "" };
        tell({ done: index + 1, total: mails.length, tally, finding });
      }
    });
}

let isDecrypting = false;

/** One at a time: two runs over the same mail would each store a copy. */
function decrypting({ selection }: Orders["decrypt"]["input"]): Job<DecryptStep> {
  return async (tell, signal) => {
    if (isDecrypting) throw new Refusal("decrypt.busy");
    isDecrypting = true;
    const staging = new Staging();
    await inOneRun(async (run) => {
      const mails = await mailsOf(selection, signal);
      let tally = NOTHING_DECRYPTED;
      tell({ done: 0, total: mails.length, tally, finding: null });
      for (const [index, mail] of mails.entries()) {
        checkNotCancelled(signal);
        const copy = await copyOf(mail, run, signal);
        if (copy.kind === "decrypted") await replaceMail(mail, copy.message, staging);
        tally = withCopy(tally, copy);
        const reason = reasonOf(copy);
        const finding = reason && { label: labelOf(mail), reason };
        tell({ done: index + 1, total: mails.length, tally, finding });
      }
    })
      .finally(() => staging.remove())
      .finally(() => (isDecrypting = false));
  };
}

async function copyOf(mail: Mail, run: string, signal: AbortSignal): Promise<DecryptedCopy> {
  const message = await fetched(mail);
  if (message instanceof Refusal) return { kind: "shut", reason: explain(message, t) };
  const copy = await host.call("mail.decryptCopy", { message, run }, signal);
  const isUnsent = mail.folder?.specialUse?.some((use) => UNSENT.includes(use)) ?? false;
  return copy.kind === "decrypted" && isUnsent
    ? { kind: "left-alone", reason: notice(t, "decrypt.left.draft") }
    : copy;
}

function labelOf({ date, author, subject }: Mail): string {
  return printable(
    [t("archive.date", { date: new Date(date) }), author, subject].filter(Boolean).join(" · "),
  );
}
