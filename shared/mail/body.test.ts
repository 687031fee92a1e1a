import { expect, test } from "vitest";
import { parsePart, textOf, walk } from "../mime/part.ts";
import { withInertBody } from "./body.ts";

const REMOTE = '<img src="http://remote.test/a.png">';
const leavesOf = (mail, purpose) =>
  [...walk(parsePart(withInertBody(parsePart(Buffer.from(mail)), purpose)))].filter(
    ({ children }) => children.length === 0,
  );

test.each([
  `Content-Type: text/html, x\r\n\r\n${REMOTE}`,
  `Content-Type: multipart/mixed; boundary=a; boundary*0=b\r\n\r\n--a\r\nContent-Type: text/html\r\n\r\n${REMOTE}\r\n--a--\r\n`,
])("what was not taken for HTML here is labelled so that no client takes it for HTML: %s", (mail) => {
  const [leaf, ...others] = leavesOf(mail, "quote");
  expect(others).toEqual([]);
  expect(leaf.headers.map(({ value }) => value.replace(/\s/g, ""))).toEqual([
    "base64",
    'text/plain;charset="utf-8"',
  ]);
});

test("an HTML attachment keeps its bytes for reading, and stays out of a quote", () => {
  const mail = `Content-Type: multipart/mixed; boundary=a\r\n\r\n--a\r\n\r\nHi\r\n--a\r\nContent-Type: text/html; name=a.html\r\n\r\n${REMOTE}\r\n--a--\r\n`;
  expect(leavesOf(mail, "read").map(textOf)).toEqual(["Hi", REMOTE]);
  expect(leavesOf(mail, "quote").map(textOf)).toEqual(["Hi", ""]);
});
