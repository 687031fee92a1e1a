/** The files of Microsoft's office.js, from npm. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT } from "../../sealpost.ts";
import { scriptOf } from "../bundle.ts";

export async function realLibrary(name: string): Promise<string> {
  const file = await readFile(join(ROOT, "node_modules/@microsoft/office-js/dist", name), "utf8");
  return name === "office.js" ? `${await scriptOf("real/ajax.ts")}\n${file}` : file;
}
