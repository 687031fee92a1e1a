import type { Protocol } from "../keys/certificate.ts";
import { readHeaders } from "../mime/header.ts";
import { field } from "../mime/part.ts";

/** Of a copy that `mail.seal` has made, unless it is inline. */
export function protocolOfSealed(message: Uint8Array): Protocol {
  const { token, parameters } = field(readHeaders(message), "content-type");
  return token === "multipart/encrypted" || /pgp/.test(parameters.get("protocol") ?? "")
    ? "openpgp"
    : "smime";
}
