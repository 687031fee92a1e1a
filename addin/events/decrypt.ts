/** Decrypts for Outlook's own reading pane, which shows the result and stores none of it. */
import { Refusal, WordedRefusal } from "../../shared/base/refusal.ts";
import { escapeHtml } from "../../shared/base/text.ts";
import type { Translator } from "../../shared/i18n/translator.ts";
import { overallVerdict } from "../../shared/mail/status.ts";
import type { OpenedItem } from "../../shared/protocol/item.ts";
import { storedToken } from "../host/token.ts";
import { showInfobar } from "../office/infobar.ts";
import { readItem } from "../office/item.ts";
import { noteEncryptedThread } from "../office/memory.ts";
import { asPieces } from "../office/received.ts";
import { callHost } from "./host.ts";

export async function decryptInPlace(t: Translator): Promise<Office.MessageDecryptEventCompletedOptions> {
  const item = readItem();
  if (!item) throw new Refusal("outlook.noItem");
  const opened = await callHost(await storedToken(), "mail.openItem", { item: await asPieces(item) });
  const { report } = opened;
  if (report.encryption.status === "none") throw new Refusal("decrypt.notEncrypted");
  if (report.encryption.status !== "decrypted")
    throw report.warnings[0] ? new WordedRefusal(report.warnings[0]) : new Refusal("outlook.needsPane");
  // Outlook's own Reply will quote this text, so the gate must first be able to know that reply.
  if (!(await noteEncryptedThread(item))) throw new Refusal("outlook.needsPane");

  // The body is no place for a verdict: a sender could imitate it. Warnings may name files, so they stay in the pane.
  const { tone, headline } = overallVerdict(report, t);
  const verdict = t(report.warnings.length > 0 ? "decrypt.warned" : "decrypt.verdict", {
    headline,
    level: report.level,
  });
  await showInfobar("state", verdict, tone === "danger" ? "error" : "info");
  await showInfobar("exposure", t("decrypt.replyWarning"));
  return { allowEvent: true, emailBody: bodyOf(opened, t), attachments: attachmentsOf(opened) };
}

/** Outlook has no field for the subject. */
function bodyOf({ report: { subject, text, html } }: OpenedItem, t: Translator): Office.DecryptedMessageBody {
  const line = subject && subject !== readItem()?.subject ? t("decrypt.subject", { subject }) : null;
  if (html === null)
    return { coercionType: Office.CoercionType.Text, content: `${line ? `${line}\n\n` : ""}${text ?? ""}` };
  const heading = line ? `<p><b>${escapeHtml(line)}</b></p>` : "";
  return {
    coercionType: Office.CoercionType.Html,
    content: html.replace(/^[^]*?<body\b[^>]*>|^/, (start) => start + heading),
  };
}

function attachmentsOf({ report, files }: OpenedItem): Office.DecryptedMessageAttachment[] {
  return files.map(({ name, contentId, base64 }) => ({
    attachmentType: Office.MailboxEnums.AttachmentType.File,
    name,
    content: base64,
    ...(contentId && report.html?.includes(`cid:${contentId}`)
      ? { isInline: true, contentId }
      : { isInline: false }),
  }));
}
