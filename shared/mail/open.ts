import { digest, toHex } from "../base/bytes.ts";
import { checkLimit } from "../base/limits.ts";
import { explain, Refusal } from "../base/refusal.ts";
import { printable } from "../base/text.ts";
import { notice, type Notice } from "../i18n/translator.ts";
import type { Protocol } from "../keys/certificate.ts";
import { readContent, type Content } from "../mime/content.ts";
import { headerText, headerValues } from "../mime/header.ts";
import { parseMessage, parsePart, walk, type Part } from "../mime/part.ts";
import { bodyHtml, bodyText } from "./body.ts";
import { protectedHeadersOf } from "./header-protection.ts";
import type { Report } from "./model.ts";
import { senderOf } from "./plan.ts";
import type { MailContext, SignatureCheck } from "./scheme.ts";
import { judgeSignatures, UNSIGNED } from "./signature-verdict.ts";

const PROTECTED_TYPES = /^multipart\/(signed|encrypted)$|^application\/((x-)?pkcs7-mime|pgp-encrypted)$/;

export interface Opened {
  report: Report;
  /** The MIME entity inside all layers. Null when it could not be reached. */
  payload: Uint8Array | null;
}

/** The unbroken run of layers that begins at the top of a message. Only these speak for the whole of it. */
type Envelope =
  | { kind: "sealed"; protocol: Protocol; status: "no-key" | "failed"; reason: Notice }
  | {
      kind: "open";
      protocol: Protocol | null;
      encrypted: boolean;
      signatures: readonly SignatureCheck[];
      /** Whether the signatures cover ciphertext only, which anyone could have picked up and signed. */
      signedOutside: boolean;
      payload: Part;
    };

/** Decrypts and verifies. What goes wrong with a protected mail is told in the report, not thrown. */
export async function open(bytes: Uint8Array, context: MailContext): Promise<Opened> {
  const message = parseMessage(bytes);
  if (message.headers.length === 0) throw new Refusal("mail.notAMessage");
  const envelope = await peel(message, context);
  const outerSubject = subjectOf(message.headers);
  if (envelope.kind === "sealed") {
    const { protocol, status, reason } = envelope;
    const nothing = {
      compliance: null,
      subject: outerSubject,
      text: null,
      html: null,
      attachments: [],
      sections: [],
    };
    return {
      report: { protocol, encryption: { status }, ...UNSIGNED, ...nothing, warnings: [reason] },
      payload: null,
    };
  }

  const { protocol, payload } = envelope;
  const sender = senderOf(message.headers);
  const verdict = await judgeSignatures(envelope.signatures, sender, context);
  const doubts = doubtsAbout(envelope, sender, context);
  const content = readContent(payload);
  const text = bodyText(content);
  const report: Report = {
    protocol,
    encryption: { status: envelope.encrypted ? "decrypted" : "none" },
    signature: verdict.signature,
    level: doubts.length > 0 ? 0 : verdict.level,
    compliance: null,
    subject: subjectOf(protectedHeadersOf(payload) ?? []) ?? outerSubject,
    text,
    html: bodyHtml(content),
    attachments: await listAttachments(content),
    sections: [],
    warnings: [...verdict.warnings, ...doubts, ...unopenedParts(payload, text, context)],
  };
  return { report, payload: payload.raw };
}

async function peel(message: Part, context: MailContext): Promise<Envelope> {
  const { t } = context;
  let envelope: Envelope = {
    kind: "open",
    protocol: null,
    encrypted: false,
    signatures: [],
    signedOutside: false,
    payload: message,
  };
  for (let depth = 1; ; depth++) {
    const part: Part = envelope.payload;
    const scheme = context.schemes.find((each) => each.recognise(part));
    if (!scheme) return envelope;
    const protocol: Protocol = envelope.protocol ?? scheme.protocol;
    try {
      checkLimit("layers", depth);
      if (headerValues(part.headers, "content-type").length > 1) throw new Refusal("open.ambiguous");
      const layer = await scheme.peel(part, context);
      if (layer.kind === "no-key") {
        const keyIds = layer.keyIds.join(", ");
        const reason = keyIds ? notice(t, "open.noKey", { keyIds }) : notice(t, "open.noKeyNamed");
        return { kind: "sealed", protocol, status: "no-key", reason };
      }
      // The innermost signatures are the author's. One further out that is bad must still be told.
      const outer: readonly SignatureCheck[] = envelope.signatures;
      const isSigned = layer.signatures.length > 0;
      envelope = {
        kind: "open",
        protocol,
        encrypted: envelope.encrypted || layer.encrypted,
        signatures: isSigned
          ? [...layer.signatures, ...outer.filter(({ status }) => status === "bad")]
          : outer,
        signedOutside: !isSigned && outer.length > 0,
        payload: parsePart(layer.content),
      };
    } catch (error) {
      if (!envelope.encrypted && scheme.recognise(part) === "signed") throw error;
      return { kind: "sealed", protocol, status: "failed", reason: explain(error, t) };
    }
  }
}

type OpenEnvelope = Extract<Envelope, { kind: "open" }>;

function doubtsAbout(
  { protocol, payload, signedOutside }: OpenEnvelope,
  sender: string,
  { t }: MailContext,
): Notice[] {
  const doubts = signedOutside ? [notice(t, "signature.outside")] : [];
  const inner = protocol ? senderOf(protectedHeadersOf(payload) ?? []) : "";
  if (inner !== "" && inner !== sender)
    doubts.push(notice(t, "open.senderDiffers", { inner: printable(inner), sender }));
  return doubts;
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
