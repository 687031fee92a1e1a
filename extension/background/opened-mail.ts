/** The mail that was opened last, in memory. Thunderbird parses a mail again for each image, attachment and quote. */
import { sha256Of } from "../../shared/base/bytes.ts";
import { readHeaders } from "../../shared/mime/header.ts";
import { contentOf, type Entity } from "../../shared/mime/part.ts";
import type { Incoming } from "../bridge.ts";
import { htmlAtRisk, outcomeOf, type Outcome } from "./outcome.ts";
import { liesAmongDrafts, rawMessage } from "./thunderbird.ts";

const KEPT = 4;

interface Entry {
  readonly outcome: Promise<Outcome>;
  state: "opening" | "opened" | "failed";
}

const recent = new Map<string, Entry>();
const toBeFormatted = new Set<string>();

/** `key` stands for the mail in `allowHtmlOnce`. */
export async function openMail(incoming: Incoming): Promise<{ key: string; outcome: Outcome }> {
  const { key, outcome } = await recall(incoming);
  const isReduced = incoming.purpose === "edit" && htmlAtRisk(outcome) === "withheld";
  // Other programs encrypt drafts with CBC, and the next save would make the loss of their formatting final.
  if (isReduced && (await liesAmongDrafts(incoming.messageId)))
    return { key, outcome: await outcomeOf(incoming.message, true) };
  return { key, outcome };
}

async function recall({ message, messageId, purpose }: Incoming): Promise<{ key: string; outcome: Outcome }> {
  // The header fields differ with the purpose, and only a display's verdict is ever shown.
  const key = `${messageId ?? ""}:${await sha256Of(contentOf(entityOf(message)))}`;
  const known = recent.get(key);
  // A new display is judged afresh, since keys change. An image never asks again after a cancelled prompt.
  const isFresh =
    known?.state === "opening" || purpose === "part" || (purpose !== "display" && known?.state === "opened");
  if (known && isFresh) return { key, outcome: await known.outcome };

  const allowHtml = purpose === "display" && toBeFormatted.delete(key);
  const mail: Entry = {
    state: "opening",
    outcome: outcomeOf(message, allowHtml).then((outcome) => {
      mail.state = "payload" in outcome ? "opened" : "failed";
      return outcome;
    }),
  };
  recent.delete(key);
  recent.set(key, mail);
  for (const old of [...recent.keys()].slice(0, -KEPT)) recent.delete(old);
  return { key, outcome: await mail.outcome };
}

function entityOf(message: Uint8Array): Entity {
  const { headers, bodyStart } = readHeaders(message);
  return { headers, body: message.subarray(bodyStart) };
}

/** For an editor, the parser holds S/MIME back. */
export async function withBody(incoming: Incoming): Promise<Incoming> {
  const { message, messageId, isSuspect } = incoming;
  if (isSuspect || messageId === null || entityOf(message).body.length > 0) return incoming;
  return { ...incoming, message: await rawMessage(messageId) };
}

/** Lifts the text-only rule for the next display of this mail. */
export function allowHtmlOnce(key: string): void {
  toBeFormatted.add(key);
}

export function forgetOpenedMail(): void {
  recent.clear();
  toBeFormatted.clear();
}
