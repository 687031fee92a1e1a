import { startsWith } from "./bytes.ts";

const UTF8_MARK = [0xef, 0xbb, 0xbf];

function decodeAs(charset: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(charset);
  // Streaming avoids a fast path in Node 20 that reads Windows-1252 as ISO 8859-1 and loses the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** UTF-8 where the bytes are valid as such, otherwise Windows-1252. */
export function decodeUnlabelled(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeAs("windows-1252", bytes);
  }
}

export function decodeText(bytes: Uint8Array, charset: string | undefined): string {
  // Mail that says ASCII and is not is mostly UTF-8.
  if (!charset || /^(us-)?ascii$/i.test(charset)) return decodeUnlabelled(bytes);
  try {
    return decodeAs(charset, bytes);
  } catch {
    return decodeUnlabelled(bytes);
  }
}

/** Names the byte order of a UTF-16 file: by its mark, or by the zeros in two leading ASCII letters. */
export function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return null;
}

/** A text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. */
export function decodeTextFile(bytes: Uint8Array): string {
  return decodeText(withoutUtf8Mark(bytes), utf16Order(bytes) ?? undefined);
}

export function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return startsWith(bytes, UTF8_MARK) ? bytes.subarray(UTF8_MARK.length) : bytes;
}

/** Makes a stranger's text safe to show on one line: no control characters, no change of writing direction. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").replace(/[\u202a-\u202e\u2066-\u2069]/g, "");
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
