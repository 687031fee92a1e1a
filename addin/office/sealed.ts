/** How the pane tells the send gate that a form is sealed as the user approved it. */
import { SEALED_FIELD } from "../../shared/mail/marks.ts";
import { digestOf } from "./digest.ts";
import { readField, readSession, writeSession } from "./edit.ts";
import { readForm } from "./form.ts";
import { noteSealedForm, sealedForms } from "./memory.ts";

const DIGEST = "sealedDigest";

export function beginsWithArmor(text: string): boolean {
  return /^[\s\u200b]*-----BEGIN\sPGP\s(SIGNED\s)?MESSAGE-----/.test(text);
}

export async function markSealed(digest: string): Promise<void> {
  await writeSession(DIGEST, digest);
  // Session data is reported not to reach the handler in every Outlook.
  await noteSealedForm(digest);
}

/** Whether the form, whose body is `text`, is unchanged since it was sealed. */
export async function isSealed(text: string): Promise<boolean> {
  if (!beginsWithArmor(text)) return false;
  const known = [await readSession(DIGEST), ...(await sealedForms())].filter(Boolean);
  return known.length > 0 && known.includes(digestOf(await readForm()));
}

/** Whether armor in this form is Sealpost's own work, whatever has been changed since. */
export async function wasSealed(): Promise<boolean> {
  return ((await readSession(DIGEST)) ?? (await readField(SEALED_FIELD))) !== null;
}
