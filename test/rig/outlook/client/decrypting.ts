/** OnMessageDecrypt. */
import { field } from "../server/incoming.ts";
import type { Client } from "./client.ts";
import { attachmentOf, type Reading } from "./items.ts";
import type { Ending } from "./runtime.ts";

export type Decryption = "not-fired" | "shown" | "refused" | Exclude<Ending["kind"], "completed">;

export async function decrypt(client: Client, reading: Reading): Promise<Decryption> {
  const { onDecrypt } = client.manifest;
  const { headers, itemClass } = reading.message;
  if (client.mailbox < 16 || !onDecrypt?.headerName || itemClass.startsWith("IPM.Note.SMIME"))
    return "not-fired";
  if (field(headers, onDecrypt.headerName) === undefined) return "not-fired";

  const ending = await client.runtimes.runEvent(onDecrypt, reading);
  if (ending.kind !== "completed") return ending.kind;
  const result = (ending.options ?? {}) as Partial<Office.MessageDecryptEventCompletedOptions>;
  if (!result.allowEvent) return "refused";

  const { emailBody, attachments = [] } = result;
  if (attachments.some(({ isInline, contentId }) => isInline && !contentId))
    client.violations.push("event.completed: an inline attachment has no contentId");
  reading.context = JSON.stringify(result.contextData);
  reading.decrypted = {
    body: { type: emailBody?.coercionType === "html" ? "html" : "text", content: emailBody?.content ?? "" },
    attachments: attachments.map(({ name, content, isInline, contentId }) =>
      attachmentOf({
        name,
        content: Buffer.from(content, "base64"),
        contentId: isInline ? contentId : undefined,
      }),
    ),
  };
  client.show();
  return "shown";
}
