import { fromBinaryString } from "../base/bytes.ts";
import type { Certificate } from "../keys/certificate.ts";
import { headerValues } from "../mime/header.ts";
import { contentOf, walk, type Part } from "../mime/part.ts";
import { transferDecode } from "../mime/transfer-encoding.ts";
import { readKeyFile } from "./key-file.ts";

// A stranger must not be able to keep the host busy with keys that nobody asked for.
const MAX_FILES = 4;
const MAX_FILE_BYTES = 100_000;

/** The public keys that a mail brings along, in an Autocrypt header or attached. They prove nothing about their owner. */
export async function carriedKeys(...parts: Part[]): Promise<Certificate[]> {
  const all = parts.flatMap((part) => [...walk(part)]);
  const inHeaders = all
    .flatMap(({ headers }) => headerValues(headers, "autocrypt"))
    .map((value) => transferDecode(fromBinaryString(value.split("keydata=")[1] ?? ""), "base64"));
  const attached = all.filter(({ type }) => type === "application/pgp-keys").map(contentOf);
  const files = [...inHeaders, ...attached]
    .filter(({ length }) => length <= MAX_FILE_BYTES)
    .slice(0, MAX_FILES);
  const entries = (await Promise.all(files.map(readKeyFile))).flat();
  return entries.flatMap((entry) => (entry.kind === "key" ? [entry.certificate] : []));
}
