/** Mail as an armored text and separate files, for a client that cannot set the MIME structure. */
import { digest, toHex, utf8 } from "../base/bytes.ts";
import { checkLimit } from "../base/limits.ts";
import { hasCode } from "../base/refusal.ts";
import { decodeUnlabelled, printable } from "../base/text.ts";
import { notice, type Notice } from "../i18n/translator.ts";
import { compose, subjectField } from "../mime/compose.ts";
import { readContent, type Attachment } from "../mime/content.ts";
import { headerText } from "../mime/header.ts";
import { textOf, type Entity, type Part } from "../mime/part.ts";
import { retyped, serialise } from "../mime/write.ts";
import { bodyHtml, bodyText } from "./body.ts";
import { splitContentsList, withContentsList, type Contents, type Entry } from "./contents-list.ts";
import type { InlineArmor } from "./disguises.ts";
import type { Layer, MailContext, Protection, SignatureCheck } from "./scheme.ts";

const OPAQUE = "application/octet-stream";

const sha256Of = async (content: Uint8Array): Promise<string> => toHex(await digest("SHA-256", content));

/** Encrypted, the formatted text and each attachment become a file with a neutral name. Only signed, the formatting is left out. */
export async function protectInline(
  message: Part,
  protection: Protection,
  context: MailContext,
): Promise<Entity> {
  const { inline } = context;
  const isEncrypted = protection.readers.length > 0;
  const content = readContent(message);
  const [first, second] = content.passages;
  const html = first?.html && !second ? textOf(first.html) : bodyHtml(content);
  const formatted = { name: null, type: "text/html", contentId: null, content: utf8(html ?? "") };
  const originals = isEncrypted && html !== null ? [formatted, ...content.attachments] : content.attachments;

  const entries: Entry[] = [];
  const attachments: Attachment[] = [];
  for (const [index, { name, type, contentId, content }] of originals.entries()) {
    const file = isEncrypted || name === null ? `part${index + 1}.pgp` : unusedName(name, entries);
    const sent = isEncrypted ? await inline.protectFile(content, protection, context) : content;
    attachments.push({ name: file, type: isEncrypted ? OPAQUE : type, contentId: null, content: sent });
    entries.push({ file, name, type, contentId, sha256: await sha256Of(content) });
  }
  const subject = headerText(message.headers, "subject");
  const text = withContentsList(bodyText(content), { subject, entries });
  return compose({ text: await inline.protectText(text, protection, context), html: null, attachments });
}

function unusedName(name: string, entries: readonly Entry[]): string {
  const plain = name.replace(/\s+/g, " ").trim();
  return entries.some(({ file }) => file === plain) ? unusedName(`_${plain}`, entries) : plain;
}

/** Puts the mail together again. A file is taken in only if the text lists it, with its digest. */
export async function peelInline(
  message: Part,
  { armored, isEncrypted }: InlineArmor,
  context: MailContext,
): Promise<Layer> {
  const { t } = context;
  const layer = await context.inline.peelText(armored, message, context);
  if (layer.kind === "no-key") return layer;
  const { text, contents } = splitContentsList(decodeUnlabelled(layer.content).replaceAll("\r\n", "\n"));
  const arrived = readContent(message).attachments;
  const { html, attachments, strays, faults } = await collect(contents, arrived, isEncrypted, context);

  const names = strays.map(({ name }) => name).join(", ");
  const doubts = strays.length > 0 ? [...faults, notice(t, "inline.uncovered", { names })] : faults;
  // Of no type that a client would show beside the text.
  const apart = strays.map((stray) => ({ ...stray, type: OPAQUE, contentId: null }));
  const entity = compose({ text, html, attachments: [...attachments, ...apart] });
  const isAltered = contents !== null && doubts.length > 0;
  return {
    ...layer,
    signatures: isAltered ? layer.signatures.map(asBad) : layer.signatures,
    doubts,
    content: serialise(withSubject(entity, contents?.subject ?? null)),
  };
}

async function collect(
  contents: Contents | null,
  arrived: readonly Attachment[],
  isEncrypted: boolean,
  context: MailContext,
): Promise<{ html: string | null; attachments: Attachment[]; strays: Attachment[]; faults: Notice[] }> {
  const { t } = context;
  const untried = new Set(arrived);
  const taken = new Set<Attachment>();
  const attachments: Attachment[] = [];
  const faults: Notice[] = [];
  let html: string | null = null;
  let size = 0;
  checkLimit("parts", contents?.entries.length ?? 0);
  for (const { file, name, type, contentId, sha256 } of contents?.entries ?? []) {
    const values = { name: printable(name ?? t("inline.formattedText")) };
    const found = [...untried].find((each) => each.name === file);
    if (!found) {
      faults.push(notice(t, "inline.missing", values));
      continue;
    }
    untried.delete(found);
    const content = isEncrypted ? await decrypted(found, context) : found.content;
    checkLimit("messageBytes", (size += content?.length ?? 0));
    if (!content || (await sha256Of(content)) !== sha256) {
      faults.push(notice(t, "inline.swapped", values));
      continue;
    }
    taken.add(found);
    if (name === null) html = decodeUnlabelled(content);
    else attachments.push({ name, type, contentId, content });
  }
  return { html, attachments, strays: arrived.filter((each) => !taken.has(each)), faults };
}

async function decrypted({ content }: Attachment, context: MailContext): Promise<Uint8Array | null> {
  try {
    return await context.inline.decryptFile(content, context);
  } catch (error) {
    if (hasCode(error, "open.damaged", "open.noIntegrity", "open.unsupported")) return null;
    throw error;
  }
}

/** The signature covers the list, and the mail is not what the list says. */
function asBad(check: SignatureCheck): SignatureCheck {
  return check.status === "good" ? { status: "bad", signer: check.signer } : check;
}

function withSubject(entity: Entity, subject: string | null): Entity {
  if (subject === null) return entity;
  const { headers, body } = retyped(entity, { parameters: { "protected-headers": "v1" } });
  return { headers: [...headers, subjectField(subject)], body };
}
