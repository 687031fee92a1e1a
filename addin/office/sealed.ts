/** How the pane tells the send gate that a form is sealed as the user approved it. */
import { SEALED_FIELD } from "../../shared/mail/marks.ts";
import { digestOf } from "./digest.ts";
import { readField, readSession, writeSession } from "./edit.ts";
import { readForm } from "./form.ts";
import { noteSealedForm, sealedForms } from "./memory.ts";
import { readWish } from "./wish.ts";

const DIGEST = "sealedDigest";

function armorAtStartOf(text: string): "encrypted" | "signed" | null {
  const match = /^[\s\u200b]*-----BEGIN\sPGP\s(SIGNED\s)?MESSAGE-----/.exec(text);
  return match && (match[1] ? "signed" : "encrypted");
}

export async function markSealed(digest: string): Promise<void> {
  await writeSession(DIGEST, digest);
  // Session data is reported not to reach the handler in every Outlook.
  await noteSealedForm(digest);
}

/** Whether the form, whose body is `text`, is unchanged since it was sealed, and no more is wanted now. */
export async function isSealed(text: string): Promise<boolean> {
  const armor = armorAtStartOf(text);
  if (armor === null || (armor === "signed" && (await readWish(text)).encrypt)) return false;
  const known = [await readSession(DIGEST), ...(await sealedForms())].filter(Boolean);
  return known.length > 0 && known.includes(digestOf(await readForm()));
}

/** Whether armor in this form is Sealpost's own work, whatever has been changed since. */
export async function wasSealed(): Promise<boolean> {
  return ((await readSession(DIGEST)) ?? (await readField(SEALED_FIELD))) !== null;
}
