import { fromBinaryString, toBinaryString } from "./bytes.ts";

/** Browsers have these, and they are many times faster. Node 20 does not. */
const nativeDecoder = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };

export function toBase64(bytes: Uint8Array & { toBase64?: () => string }): string {
  return bytes.toBase64?.() ?? btoa(toBinaryString(bytes));
}

/** Throws on anything but well-formed base64. Mail, which is rarely that, has its own decoder. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return nativeDecoder.fromBase64?.(text) ?? fromBinaryString(atob(text));
}
