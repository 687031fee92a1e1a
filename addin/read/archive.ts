import { zipSync } from "fflate";
import type { Attachment } from "../../shared/mime/content.ts";

/** A browser saves one file for one click. A name from a stranger must lead into no other folder, and hide no other file. */
export function archiveOf(files: readonly Attachment[]): Uint8Array {
  const entries = new Map<string, [string, Uint8Array]>();
  for (const { name, content } of files) {
    const plain = name.replace(/[\\/:*?"<>|]|^\.+|[. ]+$/g, "_").replace(/^(__proto__)?$/, "file");
    let unused = plain;
    for (let n = 2; entries.has(unused.toLowerCase()); n++)
      unused = plain.replace(/(\.[^.]*)?$/, ` (${n})$&`);
    entries.set(unused.toLowerCase(), [unused, content]);
  }
  return zipSync(Object.fromEntries(entries.values()), { level: 0 });
}
