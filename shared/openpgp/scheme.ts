/** The OpenPGP schemes. Only recognising their mail is done here: the rest loads on first use, since OpenPGP.js is slow to. */
import type { InlineScheme, Scheme } from "../mail/scheme.ts";
import type * as Layers from "./layers.ts";

export const ENCRYPTED = "application/pgp-encrypted";
export const SIGNATURE = "application/pgp-signature";

const layers = (): Promise<typeof Layers> => import("./layers.ts");
const inline = async (): Promise<InlineScheme> => (await import("./inline.ts")).inlineScheme;

export const openPgp: Scheme = {
  protocol: "openpgp",
  recognise({ type, parameters }) {
    const protocol = parameters.get("protocol")?.toLowerCase();
    if (type === "multipart/encrypted" && protocol === ENCRYPTED) return "encrypted";
    return type === "multipart/signed" && protocol === SIGNATURE ? "signed" : null;
  },
  standing: async (...args) => (await import("./certification.ts")).standing(...args),
  protect: async (...args) => (await layers()).protect(...args),
  peel: async (...args) => (await layers()).peel(...args),
};

export const inlinePgp: InlineScheme = {
  protectText: async (...args) => (await inline()).protectText(...args),
  protectFile: async (...args) => (await inline()).protectFile(...args),
  peelText: async (...args) => (await inline()).peelText(...args),
  decryptFile: async (...args) => (await inline()).decryptFile(...args),
};
