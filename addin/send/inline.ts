/** The way out that needs no set-up: the form's content is replaced by ciphertext, and Outlook sends that. */
import { toBase64 } from "../../shared/base/base64.ts";
import { explain, Refusal } from "../../shared/base/refusal.ts";
import { escapeHtml } from "../../shared/base/text.ts";
import type { Translator } from "../../shared/i18n/translator.ts";
import { bodyText } from "../../shared/mail/body.ts";
import { SEALED_FIELD } from "../../shared/mail/marks.ts";
import { attachmentOf } from "../../shared/mail/outlook-file.ts";
import { readContent } from "../../shared/mime/content.ts";
import { parseMessage } from "../../shared/mime/part.ts";
import { digestOf } from "../office/digest.ts";
import { addFile, readField, removeFiles, setBody, writeField } from "../office/edit.ts";
import { listFiles, readForm, type Form } from "../office/form.ts";
import { markSealed } from "../office/sealed.ts";
import { WISH_FIELD } from "../office/wish.ts";
import { relinkPictures } from "./form-letter.ts";

const MOST = { bodyCharacters: 1_000_000, fileCharacters: 34_865_152 } as const;

interface Sealed {
  readonly text: string;
  readonly html: string | null;
  readonly files: readonly { name: string; content: string }[];
}

/** Puts the sealed message in place of what `form` holds. If that fails, the form is as it was. */
export async function sealForm(
  form: Form,
  message: Uint8Array,
  isEncrypted: boolean,
  t: Translator,
): Promise<void> {
  const sealed = forForm(message, form.html !== null);
  const fields = { [WISH_FIELD]: await readField(WISH_FIELD), [SEALED_FIELD]: await readField(SEALED_FIELD) };
  try {
    // Nothing is taken away before its ciphertext is there.

    for (const { name, content } of sealed.files) await addFile(name, content);
    await setBody(sealed);
    // Outlook drops a picture by itself once the text no longer shows it.
    await removeFiles((await listFiles()).filter(({ id }) => form.files.some((file) => file.id === id)));

    const digest = digestOf({ ...form, ...sealed });
    if (digestOf(await readForm()) !== digest) throw new Refusal("inline.notTaken");
    await writeField(SEALED_FIELD, isEncrypted ? "1" : null);
    await writeField(WISH_FIELD, null);
    await markSealed(digest);
  } catch (error) {
    const reason = explain(error, t).message;
    await restore(form, sealed, fields).catch(() => {
      throw new Refusal("inline.notRestored", { reason });
    });
    throw new Refusal("inline.restored", { reason });
  }
}

function forForm(message: Uint8Array, isHtml: boolean): Sealed {
  const content = readContent(parseMessage(message));
  const text = bodyText(content);
  // Elsewhere, Outlook would fold the armor's lines and turn its spaces into others.
  const html = isHtml ? `<pre>${escapeHtml(text)}</pre>` : null;
  const files = content.attachments.map(({ name, content }) => ({ name, content: toBase64(content) }));
  if ((html ?? text).length > MOST.bodyCharacters) throw new Refusal("inline.textTooLong");
  if (files.some(({ content }) => content.length > MOST.fileCharacters))
    throw new Refusal("inline.fileTooLarge");
  return { text, html, files };
}

async function restore(form: Form, sealed: Sealed, fields: Record<string, string | null>): Promise<void> {
  const present = await listFiles();
  const lost = form.files.filter((file) => !present.some(({ id }) => id === file.id));
  for (const file of lost) {
    const { name, content } = attachmentOf(file);
    await addFile(name, toBase64(content), file.isInline);
  }
  // A picture that an add-in attaches gets its name as its id.
  const hasLostPictures = form.html !== null && lost.some(({ isInline }) => isInline);
  const html = hasLostPictures
    ? relinkPictures(form.html, form.files, (file) =>
        lost.includes(file) ? file.name : (file.contentId ?? file.name),
      )
    : form.html;
  await setBody({ text: form.text, html });
  const isOurs = ({ id, name }: { id: string; name: string }): boolean =>
    !form.files.some((file) => file.id === id) && sealed.files.some((file) => file.name === name);
  await removeFiles(present.filter(isOurs));
  for (const [name, value] of Object.entries(fields)) await writeField(name, value);
}
