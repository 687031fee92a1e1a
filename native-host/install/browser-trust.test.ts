// Windows and macOS are checked only as the commands that would run there.
import { expect, test } from "vitest";
import { trustCommands } from "./browser-trust.ts";

test("on Windows the certificate goes into the user's store, not the machine's", () => {
  expect(trustCommands({ platform: "win32", home: "C:\\Users\\A" }, "C:\\S\\localhost.crt", "AB12")).toEqual({
    add: ["certutil", "-user", "-addstore", "Root", "C:\\S\\localhost.crt"],
    remove: ["certutil", "-user", "-delstore", "Root", "AB12"],
  });
});

test("on macOS it is trusted in the login keychain, for TLS on localhost alone", () => {
  const { add, remove } = trustCommands({ platform: "darwin", home: "/Users/a" }, "/S/localhost.crt", "AB12");
  const keychain = "/Users/a/Library/Keychains/login.keychain-db";
  expect(add.join(" ")).toBe(
    `security add-trusted-cert -r trustRoot -p ssl -s localhost -k ${keychain} /S/localhost.crt`,
  );
  expect(remove.join(" ")).toBe(`security delete-certificate -t -Z AB12 ${keychain}`);
});
