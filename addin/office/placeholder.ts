/** What Outlook's editor shows of a confidential draft. docs/formats.md describes such a draft. */
import { withoutSpace } from "./digest.ts";

export const PLACEHOLDER_MARK = "[Sealpost: confidential draft]";

export function hasPlaceholder(text: string): boolean {
  return withoutSpace(text).includes(withoutSpace(PLACEHOLDER_MARK));
}

export function isDraftFile(name: string): boolean {
  return /^sealpost-(draft-\d+|file-[\da-f]+)\.sealed$/.test(name);
}
