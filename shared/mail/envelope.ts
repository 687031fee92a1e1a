import { checkLimit } from "../base/limits.ts";
import { explain, Refusal } from "../base/refusal.ts";
import { notice, type Notice } from "../i18n/translator.ts";
import type { Protocol } from "../keys/certificate.ts";
import { headerValues } from "../mime/header.ts";
import { parsePart, type Part } from "../mime/part.ts";
import type { Encryption, MailContext, SignatureCheck } from "./scheme.ts";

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
      payload: Part;
    };

export async function peel(message: Part, context: MailContext): Promise<Envelope> {
  const { t } = context;
  let envelope: Envelope = {
    kind: "open",
    protocol: null,
    encryptions: [],
    signatures: [],
    signedOutside: false,
    payload: message,
  };
  for (let depth = 1; ; depth++) {
    const part: Part = envelope.payload;
    const scheme = Object.values(context.schemes).find((each) => each.recognise(part));
    if (!scheme) return envelope;
    const protocol: Protocol = envelope.protocol ?? scheme.protocol;
    try {
      checkLimit("layers", depth);
      if (headerValues(part.headers, "content-type").length > 1) throw new Refusal("open.ambiguous");
      const layer = await scheme.peel(part, context);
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
        payload: parsePart(layer.content),
      };
    } catch (error) {
      if (envelope.encryptions.length === 0 && scheme.recognise(part) === "signed") throw error;
      return { kind: "sealed", protocol, status: "failed", reason: explain(error, t) };
    }
  }
}
