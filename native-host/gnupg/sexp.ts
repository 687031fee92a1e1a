/** The canonical S-expressions in which gpg-agent takes and gives numbers. */

export type Sexp = string | Uint8Array | readonly Sexp[];

export function writeSexp(value: Sexp): Buffer {
  if (typeof value !== "string" && !(value instanceof Uint8Array))
    return Buffer.concat([Buffer.from("("), ...value.map(writeSexp), Buffer.from(")")]);
  const bytes = Buffer.from(value);
  return Buffer.concat([Buffer.from(`${bytes.length}:`), bytes]);
}

/** Each `(name value)` in it, at any depth. */
export function pairsIn(sexp: Buffer): Map<string, Buffer> {
  const pairs = new Map<string, Buffer>();
  let list: Buffer[] = [];
  for (let at = 0; at < sexp.length;) {
    const prefix = /^\d+:/.exec(sexp.toString("latin1", at, at + 10))?.[0];
    if (prefix) {
      const start = at + prefix.length;
      at = start + Number.parseInt(prefix);
      list.push(sexp.subarray(start, at));
      continue;
    }
    const [name, value] = list;
    if (name && value) pairs.set(String(name), value);
    list = [];
    at++;
  }
  return pairs;
}
