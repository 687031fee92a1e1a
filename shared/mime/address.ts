import { addressParser, type Mailbox } from "postal-mime";
import { encodeWords, headerValues, isAscii, type Header } from "./header.ts";

/** The form in which addresses are stored and compared. */
export function normalAddress(address: string): string {
  return address.trim().normalize("NFC").toLowerCase();
}

export function isAddress(text: string): boolean {
  return text.length <= 254 && /^[^\s\p{Cc}@<>,;]+@[^\s\p{Cc}@<>,;]+$/u.test(text);
}

function mailboxes(value: string): Mailbox[] {
  return addressParser(value).flatMap((entry) => entry.group ?? [entry]);
}

/**
 * The addresses in all fields of these names, each once. An entry with no address is kept under its
 * text, so that a recipient who cannot be understood is reported rather than skipped.
 */
export function addressesIn(headers: readonly Header[], ...names: string[]): string[] {
  const entries = names.flatMap((name) => headerValues(headers, name)).flatMap(mailboxes);
  return [...new Set(entries.map(({ name, address }) => normalAddress(address || name)).filter(Boolean))];
}

/** The same address list with its display names in ASCII. */
export function encodeAddressList(value: string): string {
  return writeAddressList(mailboxes(value));
}

export function writeAddressList(people: readonly { name: string; address: string }[]): string {
  const phrase = (name: string): string =>
    isAscii(name) && !/\p{Cc}/u.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : encodeWords(name);
  return people.map(({ name, address }) => (name ? `${phrase(name)} <${address}>` : address)).join(",\r\n ");
}
