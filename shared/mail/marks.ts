/** What Sealpost writes in the open. It imports nothing, as the send gate needs it. */

/** On mail that is encrypted with OpenPGP. Outlook calls an add-in to decrypt only by a field's name. */
export const SEALED_FIELD = "X-Sealpost-Sealed";

export const HIDDEN_SUBJECT = "[...]";
