/** Writes the top-level manifest.xml. Given a folder, it writes every variant there instead, for a schema check. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { originsOf } from "../native-host/install/outlook/files.ts";
import { manifestOf } from "../native-host/install/outlook/manifest.ts";
import { TRAITS, VARIANTS } from "../native-host/install/outlook/variants.ts";
import { Settings } from "../shared/policy/settings.ts";

const [folder] = process.argv.slice(2);
const local = originsOf(Settings.parse({}));
const hosted = { ...local, pages: "https://sealpost.example.org" };

if (folder === undefined) {
  await writeFile(join(import.meta.dirname, "../manifest.xml"), manifestOf("standard", local));
} else {
  for (const variant of VARIANTS) {
    await writeFile(join(folder, TRAITS[variant].file), manifestOf(variant, local));
    await writeFile(join(folder, `hosted-${TRAITS[variant].file}`), manifestOf(variant, hosted));
  }
}
