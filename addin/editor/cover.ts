/** The text that stands in Outlook's editor in place of a confidential draft, and whatever is found there beside it. */
import { escapeHtml } from "../../shared/base/text.ts";
import { translator, type Translator } from "../../shared/i18n/translator.ts";
import { HIDDEN_SUBJECT } from "../../shared/mail/marks.ts";
import { withoutSpace } from "../office/digest.ts";
import type { Content } from "../office/form.ts";
import { PLACEHOLDER_MARK } from "../office/placeholder.ts";
import { HANDOVER_ID } from "./handover.ts";

/** A draft may have been begun in the other language. */
const LINES = [PLACEHOLDER_MARK, ...["en", "de"].map((language) => translator(language)("editor.cover"))];

export function cover(t: Translator, handoverId = ""): { text: string; html: string } {
  const lines = [PLACEHOLDER_MARK, t("editor.cover"), handoverId].filter(Boolean);
  return { text: lines.join("\n"), html: lines.map((line) => `<p>${escapeHtml(line)}</p>`).join("") };
}

function uncovered(body: string): string {
  const patterns = LINES.map((line) => line.replace(/[.[\]]/g, "\\$&").replace(/ /g, "(?:\\s|&nbsp;)+"));
  return body.replace(new RegExp([...patterns, HANDOVER_ID.source].join("|"), "g"), "");
}

/** What was typed or attached in Outlook's own editor. Null where there is nothing. */
export function strayContent({ subject, text, html, files }: Content): Content | null {
  const hasBody = withoutSpace(uncovered(text)) !== "" || /<img\b/i.test(html ?? "");
  const isHidden = subject === HIDDEN_SUBJECT;
  if (!hasBody && files.length === 0 && (isHidden || subject === "")) return null;
  return {
    subject,
    files,
    text: hasBody ? uncovered(text) : "",
    html: hasBody && html ? uncovered(html) : null,
  };
}
