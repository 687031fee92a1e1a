import { checkLimit } from "../base/limits.ts";
import { explain, Refusal } from "../base/refusal.ts";
import { notice, type Notice } from "../i18n/translator.ts";
import type { Protocol } from "../keys/certificate.ts";
import { headerValues } from "../mime/header.ts";
import { parsePart, type Part } from "../mime/part.ts";
import { inlineArmorOf, mendedLayer } from "./disguises.ts";
import { peelInline } from "./inline.ts";
import type { Encryption, Layer, MailContext, SignatureCheck } from "./scheme.ts";

const MOST_NAMED = 10;

/** The unbroken run of layers that begins at the top of a message. Only these speak for the whole of it. */
export type Envelope =
  | { kind: "sealed"; protocol: Protocol; status: "no-key" | "failed"; reason: Notice }
  | {
      kind: "open";
      protocol: Protocol | null;
      encryptions: readonly Encryption[];
      signatures: readonly SignatureCheck[];
      /** Whether the signatures cover ciphertext only, which anyone could have picked up and signed. */
      signedOutside: boolean;
      doubts: readonly Notice[];
      payload: Part;
    };

interface Outermost {
  readonly protocol: Protocol;
  readonly isEncrypted: boolean;
  readonly peel: () => Promise<Layer>;
}

function announcedLayer(part: Part, context: MailContext): Outermost | null {
  const scheme = Object.values(context.schemes).find((each) => each.recognise(part));
  if (!scheme) return null;
  const isEncrypted = scheme.recognise(part) === "encrypted";
  return { protocol: scheme.protocol, isEncrypted, peel: () => scheme.peel(part, context) };
}

/** Servers and limited clients change the top of a message only. */
function topLayer(message: Part, context: MailContext): Outermost | null {
  const announced = announcedLayer(mendedLayer(message) ?? message, context);
  const inline = announced ? null : inlineArmorOf(message);
  if (!inline) return announced;
  const { isEncrypted } = inline;
  return { protocol: "openpgp", isEncrypted, peel: () => peelInline(message, inline, context) };
}

export async function peel(message: Part, context: MailContext): Promise<Envelope> {
  const { t } = context;
  let envelope: Envelope = {
    kind: "open",
    protocol: null,
    encryptions: [],
    signatures: [],
    signedOutside: false,
    doubts: [],
    payload: message,
  };
  for (let depth = 1; ; depth++) {
    const part: Part = envelope.payload;
    const outermost = (depth === 1 ? topLayer : announcedLayer)(part, context);
    if (!outermost) return envelope;
    const protocol: Protocol = envelope.protocol ?? outermost.protocol;
    try {
      checkLimit("layers", depth);
      if (headerValues(part.headers, "content-type").length > 1) throw new Refusal("open.ambiguous");
      const layer = await outermost.peel();
      if (layer.kind === "no-key") {
        const keyIds = layer.keyIds.slice(0, MOST_NAMED).join(", ");
        const reason = keyIds ? notice(t, "open.noKey", { keyIds }) : notice(t, "open.noKeyNamed");
        return { kind: "sealed", protocol, status: "no-key", reason };
      }
      // The innermost signatures are the author's. One further out that is bad must still be told.
      const outer: readonly SignatureCheck[] = envelope.signatures;
      const isSigned = layer.signatures.length > 0;
      envelope = {
        kind: "open",
        protocol,
        encryptions: layer.encryption ? [...envelope.encryptions, layer.encryption] : envelope.encryptions,
        signatures: isSigned
          ? [...layer.signatures, ...outer.filter(({ status }) => status === "bad")]
          : outer,
        signedOutside: !isSigned && outer.length > 0,
        doubts: [...envelope.doubts, ...(layer.doubts ?? [])],
        payload: parsePart(layer.content),
      };
    } catch (error) {
      if (envelope.encryptions.length === 0 && !outermost.isEncrypted) throw error;
      return { kind: "sealed", protocol, status: "failed", reason: explain(error, t) };
    }
  }
}
