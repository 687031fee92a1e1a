/** Who a mail is from and for, by its header fields. */
import { addressesIn } from "../mime/address.ts";
import type { Header } from "../mime/header.ts";
import type { Party } from "./model.ts";

/** Empty unless there is exactly one: with two, clients disagree on who wrote the mail. */
export function senderOf(headers: readonly Header[]): string {
  const [address = "", ...others] = addressesIn(headers, "from");
  return others.length === 0 ? address : "";
}

/** Each address once. Someone who is both named openly and in Bcc is not hidden. */
export function recipientsOf(headers: readonly Header[]): Pick<Party, "address" | "role">[] {
  const roles = new Map<string, Party["role"]>();
  for (const role of ["to", "cc", "bcc"] as const) {
    for (const address of addressesIn(headers, role)) if (!roles.has(address)) roles.set(address, role);
  }
  return Array.from(roles, ([address, role]) => ({ address, role }));
}
