/** Answers the read hook: what Thunderbird gets to parse in place of a protected part. */
import { escapeHtml } from "../../shared/base/text.ts";
import type { Notice } from "../../shared/i18n/translator.ts";
import { hasHtml, withInertBody } from "../../shared/mail/body.ts";
import { statusOf } from "../../shared/mail/status.ts";
import { readContent } from "../../shared/mime/content.ts";
import type { Entity } from "../../shared/mime/part.ts";
import { multipart, serialise, textEntity } from "../../shared/mime/write.ts";
import type { Incoming, IncomingAnswer } from "../bridge.ts";
import { t } from "../language.ts";
import type { PaneStatus } from "../services.ts";
import { refreshComposeButton } from "./compose-button.ts";
import { hasEncryptedDrafts } from "./draft-habit.ts";
import { protectQuote } from "./inheritance.ts";
import { openMail } from "./opened-mail.ts";
import { isConfidential, protectedSubjectOf, protocolOf, type Outcome } from "./outcome.ts";
import type { PaneNote } from "./pane-note.ts";
import { withhold } from "./withheld.ts";

export async function answerIncoming(incoming: Incoming): Promise<IncomingAnswer> {
  const { key, outcome } = await openMail(incoming);
  const confidential = isConfidential(outcome);
  const entity = confidential ? await encryptedEntity(incoming, outcome) : signedEntity(incoming, outcome);
  const note: PaneNote = { status: paneStatusOf(outcome), protocol: protocolOf(outcome), key };
  return {
    // Thunderbird shows nothing for a lone text part here.
    entity: entity && serialise(multipart("mixed", [entity])),
    yields: await mayThunderbirdKnowMore(incoming, outcome),
    byThunderbird: "payload" in outcome && outcome.byThunderbird,
    confidential,
    subject: protectedSubjectOf(outcome),
    note: JSON.stringify(note),
  };
}

/** The pane gets the very bytes that were verified. Two parsers might disagree on where the signed part is. */
function signedEntity({ purpose }: Incoming, outcome: Outcome): Uint8Array | null {
  const protocol = protocolOf(outcome);
  if (!("payload" in outcome) || protocol === null) return null;
  return protocol === "smime" || purpose === "display" || purpose === "part" ? outcome.payload.raw : null;
}

async function encryptedEntity(
  { purpose, messageId, quoteFor }: Incoming,
  outcome: Outcome,
): Promise<Uint8Array> {
  const isReadable = "payload" in outcome;
  if (purpose === "edit") {
    const isHtml = isReadable && hasHtml(readContent(outcome.payload));
    return serialise(textEntity(isHtml ? "html" : "plain", withhold(outcome, messageId)));
  }
  if (purpose !== "quote") {
    return isReadable ? withInertBody(outcome.payload, "read") : serialise(explanation(outcome.reason));
  }
  if (!isReadable || !quoteFor) return serialise(textEntity("plain", ""));
  // The window learns that it holds a secret before it gets one.
  await protectQuote(quoteFor, outcome);
  refreshComposeButton(quoteFor.tabId);
  return withInertBody(outcome.payload, "quote");
}

function explanation({ message }: Notice): Entity {
  return textEntity(
    "html",
    `<div style="max-width: 36em; margin: 3em auto; padding: 0 1em; font: message-box; line-height: 1.5">
      <h2 style="font-size: 1.3em">${escapeHtml(t("reader.cannotOpen"))}</h2><p>${escapeHtml(message)}</p>
    </div>`,
  );
}

async function mayThunderbirdKnowMore({ purpose }: Incoming, outcome: Outcome): Promise<boolean> {
  switch (outcome.kind) {
    case "opened":
      return outcome.report.encryption.status === "none" && outcome.report.signature.status === "unknown-key";
    case "shut":
      return outcome.report.encryption.status === "no-key";
    case "unwrapped":
      return false;
    case "unchecked":
      // Thunderbird would open one of our drafts as an empty one, and then save over it.
      return purpose !== "edit" || !(await hasEncryptedDrafts());
  }
}

function paneStatusOf(outcome: Outcome): PaneStatus {
  if (!("report" in outcome)) return { kind: "unchecked", reason: outcome.reason };
  return { kind: "checked", status: statusOf(outcome.report) };
}
