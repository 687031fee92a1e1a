/** What the host's HTTPS door adds to the conversation. docs/protocol.md describes it. */
import { z } from "zod";

export { NOT_PAIRED, ROUTES } from "./constants.ts";

export const PairingRequest = z.strictObject({ name: z.string().min(1).max(60), locale: z.string().max(40) });
/** `code` is for the user's eyes and opens nothing. `secret` is what the client collects its token with. */
export const PairingOffer = z.object({ code: z.string(), secret: z.string() });
export const PairingClaim = z.strictObject({ secret: z.string().max(100), locale: z.string().max(40) });

/** The answer to a claim, and the first message on the engine's socket. */
export const Credentials = z.object({ token: z.string().max(100) });
