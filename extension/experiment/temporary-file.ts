/** Thunderbird sends and files mail from files only. Nothing but sealed mail goes into these. */
import { IOUtils, PathUtils, type LocalFile } from "./gecko.ts";

export async function temporaryFile(content: Uint8Array): Promise<LocalFile> {
  const path = await IOUtils.createUniqueFile(PathUtils.tempDir, "nsemail.eml", 0o600);
  await IOUtils.write(path, content);
  return IOUtils.getFile(path);
}

export function removeFile({ path }: LocalFile): void {
  IOUtils.remove(path).catch(() => undefined);
}
