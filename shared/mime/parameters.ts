import { decodeWords } from "postal-mime";
import { fromBinaryString, toBinaryString, toHex, utf8 } from "../base/bytes.ts";
import { decodeText } from "../base/text.ts";
import { isAscii } from "./header.ts";

/** A header value such as Content-Type's: a lower-case token, and parameters with lower-case names. */
export interface Parameterised {
  readonly token: string;
  readonly parameters: ReadonlyMap<string, string>;
}

interface Section {
  index: number;
  extended: boolean;
  text: string;
}

const PARAMETER = /(?:^|;)\s*([^\s;=*]+)(?:\*(\d+))?(\*)?\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^;]*))/gs;

/** Parses a value, joining and decoding the sections of RFC 2231. Of two equal names the first counts. */
export function readParameterised(value: string): Parameterised {
  const found = new Map<string, Section[]>();
  for (const [, name = "", index, star, quoted, bare = ""] of value.matchAll(PARAMETER)) {
    const text = quoted?.replace(/\\(["\\])/g, "$1") ?? bare.trim();
    const sections = found.get(name.toLowerCase()) ?? [];
    sections.push({ index: Number(index ?? (star ? 0 : -1)), extended: star !== undefined, text });
    found.set(name.toLowerCase(), sections);
  }
  return {
    token: (/^\s*([^\s;(]*)/.exec(value)?.[1] ?? "").toLowerCase(),
    parameters: new Map([...found].map(([name, sections]) => [name, joinSections(name, sections)])),
  };
}

function joinSections(name: string, all: readonly Section[]): string {
  const sections = all.filter(({ index }) => index >= 0).sort((a, b) => a.index - b.index);
  const [first, ...rest] = sections;
  if (!first) {
    const text = all[0]?.text ?? "";
    // Most clients put RFC 2047 words in file names, although they are not allowed there.
    return name === "name" || name === "filename" ? decodeWords(text) : text;
  }
  const [, charset, text = first.text] = (first.extended && /^([^']*)'[^']*'(.*)$/s.exec(first.text)) || [];
  return decodeText(fromBinaryString([{ ...first, text }, ...rest].map(sectionBytes).join("")), charset);
}

function sectionBytes({ extended, text }: Section): string {
  const bytes = toBinaryString(utf8(text));
  if (!extended) return bytes;
  return bytes.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Writes the value in ASCII, one parameter to a line. */
export function writeParameterised({ token, parameters }: Parameterised): string {
  return [token, ...[...parameters].flatMap(([name, value]) => writeParameter(name, value))].join(";\r\n ");
}

function writeParameter(name: string, value: string): string[] {
  if (isAscii(value) && !/\p{Cc}/u.test(value)) return [`${name}="${value.replace(/["\\]/g, "\\$&")}"`];
  const escaped = value.replace(/[^\w.-]/gu, (character) =>
    toHex(utf8(character)).toUpperCase().replace(/../g, "%$&"),
  );
  const sections = `UTF-8''${escaped}`.match(/(?:%..|[^%]){1,20}/g) ?? [];
  return sections.map((section, index) => `${name}*${index}*=${section}`);
}
