import { expect, test } from "vitest";
import { Settings } from "./settings.ts";

test("the hosted pages' address is an https origin and nothing more", () => {
  const isTaken = (url) => Settings.shape["outlook.pagesUrl"].safeParse(url).success;
  const good = ["", "https://a.example", "https://A.example:8443/"];
  const bad = [
    "a.example",
    "http://a.example",
    "https://",
    "https://a.example/pages",
    "https://a.example?x",
    "https://user@a.example",
    "https://*.example",
    "https://a.example:99999",
    'https://a.example"',
  ];
  expect([...good, ...bad].filter(isTaken)).toEqual(good);
});
