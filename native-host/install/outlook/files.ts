/** The folder with what the user takes to Outlook: manifests, and the pages if they are hosted. */
import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf, Refusal } from "../../../shared/base/refusal.ts";
import type { Settings } from "../../../shared/policy/settings.ts";
import { hostOrigin, type Origins } from "../../site/files.ts";
import { hostedFiles } from "../../site/hosted.ts";
import { pagesFolder } from "../../system/package.ts";
import { manifestOf } from "./manifest.ts";
import { TRAITS, VARIANTS, type Variant } from "./variants.ts";

export function originsOf({ "serve.port": port, "outlook.pagesUrl": url }: Settings): Origins {
  const host = hostOrigin(port);
  return { host, pages: url ? new URL(url).origin : host };
}

export function outlookFolder(dataFolder: string): string {
  return join(dataFolder, "outlook");
}

export function manifestPath(dataFolder: string, variant: Variant): string {
  return join(outlookFolder(dataFolder), TRAITS[variant].file);
}

/** Returns the folder to upload, where there is one. */
export async function writeOutlookFiles(dataFolder: string, origins: Origins): Promise<string | null> {
  const upload = join(outlookFolder(dataFolder), "pages");
  const isHosted = origins.pages !== origins.host;
  try {
    await rm(upload, { recursive: true, force: true });
    for (const variant of VARIANTS)
      await write(manifestPath(dataFolder, variant), manifestOf(variant, origins));
    for (const [name, content] of isHosted ? hostedFiles(pagesFolder(), origins) : [])
      await write(join(upload, name), content);
  } catch (error) {
    throw new Refusal("cli.cannotWrite", { folder: outlookFolder(dataFolder), detail: messageOf(error) });
  }
  return isHosted ? upload : null;
}

async function write(path: string, content: Buffer | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, content);
}
