import { fromBase64, toBase64 } from "../base/base64.ts";
import { decodeTextFile } from "../base/text.ts";

export interface PemBlock {
  readonly label: string;
  /** OpenSSL's older way to encrypt a key: the cipher and its IV. */
  readonly dekInfo: string | undefined;
  /** Null when the block is cut off or is not base64. */
  readonly bytes: Uint8Array | null;
}

export function writePem(label: string, content: Uint8Array): string {
  return `-----BEGIN ${label}-----\n${toBase64(content).replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;
}

/** BER begins with a sequence whose length, for anything of use here, takes more than one byte or is followed by a version. */
export function isBinary([tag, length = 0, next]: Uint8Array): boolean {
  return tag === 0x30 && ((length >= 0x80 && length <= 0x84) || next === 0x02 || next === 0x30);
}

/** The blocks in a text file, which may be indented, quoted and surrounded by other text. OpenPGP's armor is left out. */
export function readPem(file: Uint8Array): PemBlock[] {
  if (isBinary(file)) return [];
  const text = decodeTextFile(file).replaceAll("\u00a0", " ");
  const [, ...blocks] = text.split("-----BEGIN ");
  // Web consoles and directories hand out base64 with no lines around it.
  if (blocks.length === 0 && /^\s*M[H-I]/.test(text))
    return [{ label: "", dekInfo: undefined, bytes: decode(text) }];
  return blocks
    .filter((block) => !block.startsWith("PGP "))
    .map((block) => {
      const labelEnd = block.indexOf("-----");
      const end = block.indexOf("-----END ", labelEnd + 5);
      const body = block.slice(labelEnd + 5, end);
      const data = body.includes(":") ? body.slice(body.lastIndexOf(":")).replace(/^.*/, "") : body;
      return {
        label: block.slice(0, labelEnd),
        dekInfo: /DEK-Info: *(\S+)/.exec(body)?.[1],
        bytes: end < 0 ? null : decode(data),
      };
    });
}

function decode(base64: string): Uint8Array | null {
  try {
    return fromBase64(base64.replace(/[\s>]+/g, ""));
  } catch {
    return null;
  }
}
