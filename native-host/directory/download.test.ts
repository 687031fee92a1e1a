// These rules are tested as functions. Nothing here opens a connection or asks a name server.
import { expect, test } from "vitest";
import { isPublicAddress } from "./addresses.ts";
import { checkDestination, publicOnly } from "./download.ts";

test.each([
  ...[
    "0.0.0.0",
    "10.1.2.3",
    "100.64.0.1",
    "127.0.0.1",
    "127.255.0.9",
    "169.254.1.1",
    "172.16.0.1",
    "172.31.255.255",
  ],
  ...["192.168.0.1", "198.18.0.1", "224.0.0.1", "255.255.255.255"],
  ...[
    "::",
    "::1",
    "fe80::1",
    "fe80::1%eth0",
    "fc00::1",
    "fd12::1",
    "ff02::1",
    "::ffff:127.0.0.1",
    "::ffff:a00:1",
  ],
  ...["64:ff9b::a00:1", "2002:a00:1::", "2001::1", "localhost", ""],
])("%s is not public", (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each(["11.0.0.1", "100.128.0.1", "172.32.0.1", "223.255.255.1", "2a00::1", "2600::1"])(
  "%s is public",
  (address) => {
    expect(isPublicAddress(address)).toBe(true);
  },
);

test.each([
  "127.0.0.1",
  "2130706433",
  "0x7f.1",
  "0177.0.0.1",
  "[::1]",
  "[::ffff:10.0.0.1]",
  "user@192.168.1.1:81",
])("an issuer is not fetched from %s, although a revocation list may be", (host) => {
  const url = new URL(`http://${host}/ca`);
  expect(() => checkDestination(url, "public")).toThrow(expect.objectContaining({ code: "web.forbidden" }));
  expect(() => checkDestination(url, "anywhere")).not.toThrow();
});

test("a redirect cannot leave HTTP", () => {
  expect(() => checkDestination(new URL("file:///ca.crl"), "anywhere")).toThrow(/may ask/);
});

test("a name counts as public only if all its addresses are", () => {
  const outcome = (addresses, options = {}) => {
    let result;
    const resolver = (_host, _options, done) =>
      done(
        null,
        addresses.map((address) => ({ address, family: 4 })),
      );
    publicOnly(resolver)("ca.test", options, (error, answer) => (result = error?.code ?? answer));
    return result;
  };
  expect(outcome(["11.0.0.1"])).toBe("11.0.0.1");
  expect(outcome(["11.0.0.1"], { all: true })).toEqual([{ address: "11.0.0.1", family: 4 }]);
  expect(outcome(["11.0.0.1", "10.0.0.1"])).toBe("web.forbidden");
  expect(outcome([])).toBe("web.forbidden");
});
