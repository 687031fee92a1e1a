import { resolve } from "node:path";
import { build, type Rolldown } from "vite";

const built = new Map<string, Promise<string>>();

async function bundle(entry: string): Promise<string> {
  const [{ output }] = (await build({
    root: import.meta.dirname,
    configFile: false,
    logLevel: "warn",
    build: { write: false, minify: false, lib: { entry, formats: ["iife"], name: "simulator" } },
  })) as [Rolldown.RolldownOutput];
  return output[0].code;
}

/** A file of the simulator with its imports, as one script. */
export function scriptOf(file: string): Promise<string> {
  const script = built.get(file) ?? bundle(resolve(import.meta.dirname, file));
  built.set(file, script);
  return script;
}
