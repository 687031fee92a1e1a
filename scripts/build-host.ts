import { chmod } from "node:fs/promises";
import { join } from "node:path";
import { build } from "vite";
import manifest from "../package.json" with { type: "json" };

const ROOT = join(import.meta.dirname, "..");

/** Dependencies stay outside: OpenPGP.js is under the LGPL and must remain replaceable, and lmdb is native. */
export async function buildHost(): Promise<void> {
  await build({
    root: ROOT,
    configFile: false,
    logLevel: "warn",
    // Loading its many small files would add a tenth of a second to every command.
    ssr: { noExternal: ["zod"] },
    build: { ssr: "native-host/sealpost.ts", outDir: "dist/host", target: "node20" },
  });
  await chmod(join(ROOT, manifest.bin.sealpost), 0o755);
}
