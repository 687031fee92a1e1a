/** The mail that was opened last, in memory. Thunderbird parses a mail again for each image, attachment and quote. */
import { digest, toHex } from "../../shared/base/bytes.ts";
import { explain } from "../../shared/base/refusal.ts";
import type { Notice } from "../../shared/i18n/translator.ts";
import { protectedHeadersOf } from "../../shared/mail/header-protection.ts";
import type { Report } from "../../shared/mail/model.ts";
import { readHeaders } from "../../shared/mime/header.ts";
import { parsePart, type Part } from "../../shared/mime/part.ts";
import type { Incoming } from "../bridge.ts";
import { t } from "../language.ts";
import { host } from "./host.ts";

const KEPT = 4;

export type Outcome =
  | { kind: "opened"; report: Report; payload: Part }
  | { kind: "shut"; report: Report; reason: Notice }
  | { kind: "unchecked"; reason: Notice };

interface Entry {
  readonly outcome: Promise<Outcome>;
  state: "opening" | "opened" | "failed";
}

const recent = new Map<string, Entry>();

/** The subject under protection, which may differ from the one outside. */
export function protectedSubjectOf(outcome: Outcome): string | null {
  return outcome.kind === "opened" && protectedHeadersOf(outcome.payload) ? outcome.report.subject : null;
}

export async function openMail({ message, messageId, purpose }: Incoming): Promise<Outcome> {
  // The header fields differ with the purpose, and only a display's verdict is ever shown.
  const key = `${messageId ?? ""}:${toHex(await digest("SHA-256", message.subarray(readHeaders(message).bodyStart)))}`;
  const known = recent.get(key);
  // A new display is judged afresh, since keys change. An image never asks again after a cancelled prompt.
  const isFresh =
    known?.state === "opening" || purpose === "part" || (purpose !== "display" && known?.state === "opened");
  if (known && isFresh) return known.outcome;

  const mail: Entry = {
    state: "opening",
    outcome: ask(message).then((outcome) => {
      mail.state = outcome.kind === "opened" ? "opened" : "failed";
      return outcome;
    }),
  };
  recent.delete(key);
  recent.set(key, mail);
  for (const old of [...recent.keys()].slice(0, -KEPT)) recent.delete(old);
  return mail.outcome;
}

async function ask(message: Uint8Array): Promise<Outcome> {
  try {
    const { report, payload } = await host.call("mail.open", { message });
    if (payload) return { kind: "opened", report, payload: parsePart(payload) };
    return { kind: "shut", report, reason: report.warnings[0] ?? explain(report.encryption.status, t) };
  } catch (error) {
    return { kind: "unchecked", reason: explain(error, t) };
  }
}

export function forgetOpenedMail(): void {
  recent.clear();
}
