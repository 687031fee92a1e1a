/** The S/MIME scheme. Only recognising its mail is done here: the rest loads on first use, since PKI.js is slow to. */
import { toHex } from "../base/bytes.ts";
import type { Scheme } from "../mail/scheme.ts";
import { contentOf, type Part } from "../mime/part.ts";
import type * as Layers from "./layers.ts";
import type { SmimeServices } from "./services.ts";

/** The encoded identifiers of the content types. */
const SIGNED = "06092a864886f70d010702";
const ENVELOPED = /06092a864886f70d010703|060b2a864886f70d0109100117/;

const layers = (): Promise<typeof Layers> => import("./layers.ts");

export function smime(services: SmimeServices): Scheme {
  return {
    protocol: "smime",
    recognise,
    standing: async (certificate, context) =>
      (await layers()).standing(certificate, { ...context, ...services }),
    protect: async (payload, protection, context) =>
      (await layers()).protect(payload, protection, { ...context, ...services }),
    async peel(part, context) {
      const { peelDetached, peelEncrypted, peelOpaque } = await layers();
      const peelSigned = part.type === "multipart/signed" ? peelDetached : peelOpaque;
      return (recognise(part) === "signed" ? peelSigned : peelEncrypted)(part, { ...context, ...services });
    },
  };
}

/** The content says what it is. The smime-type parameter is often missing, and sometimes wrong. */
function recognise(part: Part): "encrypted" | "signed" | null {
  const { type, parameters } = part;
  if (type === "multipart/signed")
    return /^application\/(x-)?pkcs7-signature$/i.test(parameters.get("protocol") ?? "") ? "signed" : null;
  const isLabelled = /^application\/(x-)?pkcs7-mime$/.test(type);
  // RFC 8551, section 3.10: some gateways know the type only by the name.
  const isNamed =
    type === "application/octet-stream" && parameters.get("name")?.toLowerCase() === "smime.p7m";
  const claimed = parameters.get("smime-type")?.toLowerCase() ?? (isLabelled ? "enveloped-data" : "");
  if ((!isLabelled && !isNamed) || ["certs-only", "signed-receipt"].includes(claimed)) return null;
  const start = toHex(contentOf({ ...part, body: part.body.subarray(0, 200) }).subarray(0, 24));
  if (start.includes(SIGNED)) return "signed";
  if (ENVELOPED.test(start) || claimed.endsWith("enveloped-data")) return "encrypted";
  return claimed === "signed-data" ? "signed" : null;
}
