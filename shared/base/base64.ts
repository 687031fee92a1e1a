import { fromBinaryString, toBinaryString } from "./bytes.ts";

export function toBase64(bytes: Uint8Array): string {
  return btoa(toBinaryString(bytes));
}

/** Throws on anything but well-formed base64. Mail, which is rarely that, has its own decoder. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return fromBinaryString(atob(text));
}
