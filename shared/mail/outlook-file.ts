import { utf8 } from "../base/bytes.ts";
import type { Attachment } from "../mime/content.ts";
import { typeByName } from "../mime/file-types.ts";
import { transferDecode } from "../mime/transfer-encoding.ts";

/** Outlook gives an attached mail or appointment as text, under its subject. */
const ITEMS = new Map([
  ["eml", { extension: ".eml", type: "message/rfc822" }],
  ["iCalendar", { extension: ".ics", type: "text/calendar" }],
]);

export function attachmentOf({
  name,
  format,
  content,
}: {
  name: string;
  format: string;
  content: string;
}): Attachment {
  const item = ITEMS.get(format);
  // A mail has a colon in its first line. Some versions of Outlook give it in base64 all the same.
  const bytes = item && content.includes(":") ? utf8(content) : transferDecode(utf8(content), "base64");
  if (!item) return { name, type: typeByName(name), contentId: null, content: bytes };
  const fileName = name.toLowerCase().endsWith(item.extension) ? name : name + item.extension;
  return { name: fileName, type: item.type, contentId: null, content: bytes };
}
