import { digest, toHex } from "../base/bytes.ts";
import { Refusal } from "../base/refusal.ts";
import { printable } from "../base/text.ts";
import { notice, type Notice } from "../i18n/translator.ts";
import { readContent, type Content } from "../mime/content.ts";
import { headerText } from "../mime/header.ts";
import { parseMessage, walk, type Part } from "../mime/part.ts";
import { compliance, HIGHEST_LEVEL_OUTSIDE_PROFILE } from "../trust/compliance.ts";
import { bodyHtml, bodyText, hasHtml, withTextOnly } from "./body.ts";
import { draftStateOf } from "./draft.ts";
import { peel, type Envelope } from "./envelope.ts";
import { protectedHeadersOf } from "./header-protection.ts";
import type { Report } from "./model.ts";
import { senderOf } from "./parties.ts";
import { complianceOfMail } from "./read-compliance.ts";
import { offline, type MailContext } from "./scheme.ts";
import { judgeSignatures, UNSIGNED, type SignatureVerdict } from "./signature-verdict.ts";

const PROTECTED_TYPES = /^multipart\/(signed|encrypted)$|^application\/((x-)?pkcs7-mime|pgp-encrypted)$/;
const WEAK_CIPHERS = ["DES", "RC2"];

export interface Opened {
  report: Report;
  /** The MIME entity inside all layers. Null when it could not be reached. */
  payload: Uint8Array | null;
}

type OpenEnvelope = Extract<Envelope, { kind: "open" }>;

/** Decrypts and verifies. What goes wrong with a protected mail is told in the report, not thrown. */
export async function open(
  bytes: Uint8Array,
  { allowHtml }: { allowHtml: boolean },
  context: MailContext,
): Promise<Opened> {
  const { profile, t } = context;
  const message = parseMessage(bytes);
  if (message.headers.length === 0) throw new Refusal("mail.notAMessage");
  const envelope = await peel(message, context);
  if (envelope.kind === "sealed")
    return { report: reportOnSealed(envelope, message, context), payload: null };

  const { protocol, payload, encryptions } = envelope;
  const verdict = verdictOn(envelope, senderOf(message.headers), context);
  // A draft never waits for a revocation check.
  const conformity =
    profile &&
    (await complianceOfMail(
      encryptions,
      verdict,
      profile,
      draftStateOf(payload) ? offline(context) : context,
    ));
  const isCapped = conformity?.conforms === false && verdict.level > HIGHEST_LEVEL_OUTSIDE_PROFILE;

  // Whoever has CBC ciphertext can splice HTML into it that carries off the text around it.
  const isMalleable = verdict.level === 0 && encryptions.some(({ isAuthenticated }) => !isAuthenticated);
  const textOnly = isMalleable && !allowHtml;
  const content = readContent(payload);
  const text = bodyText(content);
  const risks =
    isMalleable && hasHtml(content) ? [notice(t, textOnly ? "open.textOnly" : "open.htmlAllowed")] : [];
  const report: Report = {
    protocol,
    encryption: { status: encryptions.length > 0 ? "decrypted" : "none" },
    signature: verdict.signature,
    level: isCapped ? HIGHEST_LEVEL_OUTSIDE_PROFILE : verdict.level,
    levelReason: notice(t, isCapped ? "level.outsideProfile" : verdict.why),
    compliance: conformity,
    textOnly,
    subject: subjectOf(protectedHeadersOf(payload) ?? []) ?? subjectOf(message.headers),
    text,
    html: textOnly ? null : bodyHtml(content),
    attachments: await listAttachments(content),
    sections: [],
    warnings: [...verdict.warnings, ...risks, ...unopenedParts(payload, text, context)],
  };
  return { report, payload: textOnly ? withTextOnly(payload, text, content) : payload.raw };
}

function reportOnSealed(
  { protocol, status, reason }: Extract<Envelope, { kind: "sealed" }>,
  message: Part,
  { profile, t }: MailContext,
): Report {
  return {
    protocol,
    encryption: { status },
    signature: UNSIGNED.signature,
    level: 0,
    levelReason: notice(t, "level.shut"),
    compliance:
      profile && compliance(profile, { encryption: [notice(t, "compliance.shut")], signature: null }),
    textOnly: false,
    subject: subjectOf(message.headers),
    text: null,
    html: null,
    attachments: [],
    sections: [],
    warnings: [reason],
  };
}

/** The signatures' verdict, less what the mail around them casts into doubt. */
function verdictOn(envelope: OpenEnvelope, sender: string, context: MailContext): SignatureVerdict {
  const verdict = judgeSignatures(envelope.signatures, sender, context);
  const doubts = doubtsAbout(envelope, sender, context);
  if (doubts.length === 0) return verdict;
  return {
    ...verdict,
    level: 0,
    why: verdict.check ? "level.doubtful" : verdict.why,
    warnings: [...verdict.warnings, ...doubts],
  };
}

function doubtsAbout(
  { protocol, payload, encryptions, signedOutside, doubts: ofLayers }: OpenEnvelope,
  sender: string,
  { t }: MailContext,
): Notice[] {
  const doubts = signedOutside ? [...ofLayers, notice(t, "signature.outside")] : [...ofLayers];
  const inner = protocol ? senderOf(protectedHeadersOf(payload) ?? []) : "";
  if (inner !== "" && inner !== sender)
    doubts.push(notice(t, "open.senderDiffers", { inner: printable(inner), sender }));
  const weak = encryptions.flatMap(({ ciphers }) => ciphers).find(({ name }) => WEAK_CIPHERS.includes(name));
  return weak ? [...doubts, notice(t, "open.weakCipher", { algorithm: weak.name })] : doubts;
}

/** Protection that does not cover the whole mail is left shut: opening it could splice secrets into a stranger's text. */
function unopenedParts(payload: Part, text: string, { t }: MailContext): Notice[] {
  const hasLayer = [...walk(payload)].some(({ type }) => PROTECTED_TYPES.test(type));
  const hasArmor = /^-----BEGIN PGP (SIGNED )?MESSAGE-----/m.test(text);
  return hasLayer || hasArmor ? [notice(t, "open.unopenedParts")] : [];
}

function subjectOf(headers: Part["headers"]): string | null {
  const subject = headerText(headers, "subject");
  return subject === null ? null : printable(subject);
}

function listAttachments({ attachments }: Content): Promise<Report["attachments"]> {
  return Promise.all(
    attachments.map(async ({ name, type, content }) => ({
      name,
      type,
      size: content.length,
      sha256: toHex(await digest("SHA-256", content)),
    })),
  );
}
