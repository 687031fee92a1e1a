import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addressesIn } from "./address.ts";
import { plainTextOf, readContent } from "./content.ts";
import { encodeWords, headerText, readHeaders } from "./header.ts";
import { readParameterised, writeParameterised } from "./parameters.ts";
import { contentOf, parseMessage, parsePart } from "./part.ts";
import { sevenBitSafe } from "./seven-bit.ts";
import { serialise } from "./write.ts";

fc.configureGlobal({ seed: 1, numRuns: 300 });

const bytes = (text) => Buffer.from(text.replaceAll("\n", "\r\n"));
const asText = (array) => String(Buffer.from(array));
const mixed = (...parts) =>
  `Content-Type: multipart/mixed; boundary=b\n\n${parts.map((part) => `--b\n${part}\n`).join("")}--b--\n`;

describe("parts", () => {
  test("are views of the bytes that came, without the line break before the delimiter", () => {
    const { children } = parsePart(bytes(mixed("A: 1\n\none\n", "\ntwo\n--boundary-lookalike")));
    expect(children.map(({ raw }) => asText(raw))).toEqual([
      "A: 1\r\n\r\none\r\n",
      "\r\ntwo\r\n--boundary-lookalike",
    ]);
  });

  test.each([
    [
      "nesting",
      Array.from(
        { length: 60 },
        (_, i) => `Content-Type: multipart/mixed; boundary=b${i}x\n\n--b${i}x\n`,
      ).join(""),
    ],
    ["parts", mixed(...Array(5001).fill("\nx"))],
    ["headerBytes", "A: b\n".repeat(200_000)],
  ])("have a limit on %s", (name, mail) => {
    expect(() => parsePart(bytes(mail))).toThrow(expect.objectContaining({ code: `limit.${name}` }));
  });

  test("come out of anything without a crash", () => {
    const pieces = [
      "--b",
      "--b--",
      "\r\n",
      "\n",
      "\r",
      "Content-Type: multipart/mixed; boundary=b",
      ";",
      '"',
      "name*0*=",
      "%",
      "=?",
      " ",
      "ü",
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 60 }), (chosen) => {
        const part = parseMessage(Buffer.from(chosen.join("")));
        expect(() => readContent(part)).not.toThrow();
        expect(asText(serialise(sevenBitSafe(part)))).toMatch(/^\p{ASCII}*$/u);
      }),
    );
  });
});

describe("header fields", () => {
  test("a stray CR cannot start a field of its own", () => {
    expect(readHeaders(Buffer.from("Subject: a\rBcc: b\r\n\r\n")).headers).toEqual([
      { name: "Subject", value: "a Bcc: b" },
    ]);
  });

  test("any text survives as encoded words", () => {
    fc.assert(
      fc.property(fc.string({ unit: "grapheme", minLength: 1 }), (text) => {
        expect(headerText([{ name: "Subject", value: encodeWords(text) }], "subject")).toBe(text);
      }),
    );
  });

  test("addresses come from groups, quoted names and repeated fields", () => {
    const { headers } = readHeaders(
      bytes('To: Team: a@x.test, "b@y.test, C" <C@x.test>;\nTo: a@x.test, Nobody:;\n\n'),
    );
    expect(addressesIn(headers, "to")).toEqual(["a@x.test", "c@x.test"]);
  });

  test.each([
    ['a; filename="x; y=\\"z\\""', 'x; y="z"'],
    ["a; FILENAME = plain name.txt ; b=c", "plain name.txt"],
    ["a; filename*=iso-8859-1'de'Gr%F6%DFe", "Größe"],
    ["a; filename*1*=%BC; filename*0*=utf-8''%C3; filename*2=\"%41\"", "ü%41"],
    ["a; filename=fallback; filename*=utf-8''real", "real"],
    ['a; filename="=?utf-8?q?=C3=BC?=.txt"', "ü.txt"],
  ])("the parameter in %s", (value, name) => {
    expect(readParameterised(value).parameters.get("filename")).toBe(name);
  });

  test("any parameter survives being written", () => {
    fc.assert(
      fc.property(fc.string({ unit: "grapheme" }), (value) => {
        const written = writeParameterised({ token: "a", parameters: new Map([["p", value]]) });
        expect(readParameterised(written.replaceAll("\r\n", "")).parameters.get("p")).toBe(value);
      }),
    );
  });
});

describe("7-bit safety", () => {
  const line = fc.array(
    fc.constantFrom("From ", " ", "\t", "=", "ü", "x".repeat(69), "--", ".", "\0", "\r"),
    { maxLength: 25 },
  );

  test("any text comes out safe and decodes to what went in", () => {
    fc.assert(
      fc.property(fc.array(line), (lines) => {
        const content = Buffer.from(lines.map((pieces) => pieces.join("")).join("\r\n"));
        const safe = sevenBitSafe(parsePart(Buffer.concat([bytes("Content-Type: text/plain\n\n"), content])));
        expect(asText(safe.body)).not.toMatch(/[^\t\r\n -~]|[ \t](\r\n|(?![^]))|(^|\n)From |.{999}|\r(?!\n)/);
        expect(Buffer.from(contentOf(safe))).toEqual(content);
      }),
    );
  });

  test("binary content keeps its bare line feeds", () => {
    const safe = sevenBitSafe(
      parsePart(Buffer.from("Content-Type: text/csv\nContent-Transfer-Encoding: binary\n\na\nb")),
    );
    expect(asText(contentOf(safe))).toBe("a\nb");
  });
});

describe("content", () => {
  test("flowed text is joined within one depth of quoting", () => {
    const part = parsePart(
      bytes("Content-Type: text/plain; format=flowed\n\none \ntwo\n> three \n> four\n  five\n-- \nsix"),
    );
    expect(plainTextOf(part)).toBe("one two\n> three four\n five\n-- \nsix");
  });

  test("a name is made for an attachment that has none, and cleaned of direction marks", () => {
    const { attachments } = readContent(
      parsePart(
        bytes(mixed("Content-Type: image/png\n\nx", 'Content-Type: a/b; name="x\u202efdp.exe"\n\nx')),
      ),
    );
    expect(attachments.map(({ name }) => name)).toEqual(["part-1.png", "xfdp.exe"]);
  });
});
