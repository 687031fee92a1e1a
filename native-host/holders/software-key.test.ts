import { constants, generateKeyPairSync, publicEncrypt, randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { softwareKey } from "./software-key.ts";

const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const { n, e, d, p, q, qi } = Object.fromEntries(
  Object.entries(privateKey.export({ format: "jwk" })).map(([name, value]) => [
    name,
    Buffer.from(value, "base64url"),
  ]),
);
const key = softwareKey({ type: "rsa", n, e, d, p, q, qInverse: qi });

test.each([0, 19, 35, 245])("%i bytes that OpenSSL padded come back", async (length) => {
  const message = Buffer.concat([Buffer.alloc(1), randomBytes(length)]).subarray(0, length);
  expect(
    await key.decrypt(publicEncrypt({ key: publicKey, padding: constants.RSA_PKCS1_PADDING }, message)),
  ).toEqual(message);
});

test.each([
  ["a wrong first byte", { 0: 1 }],
  ["a wrong block type", { 1: 1 }],
  ["no separator", { 220: 9 }],
  ["seven bytes of padding", { 9: 0 }],
])("%s gives a steady substitute, not an error", async (_, changes) => {
  const block = Object.assign(Buffer.alloc(256, 9), { 0: 0, 1: 2, 220: 0 }, changes);
  const ciphertext = publicEncrypt({ key: publicKey, padding: constants.RSA_NO_PADDING }, block);
  const result = await key.decrypt(ciphertext);
  expect(result).toHaveLength(35);
  expect(result).not.toEqual(block.subarray(-35));
  expect(await key.decrypt(ciphertext)).toEqual(result);
});

test("good padding around a key of another length is rejected like bad padding", async () => {
  const message = randomBytes(24);
  const ciphertext = publicEncrypt({ key: publicKey, padding: constants.RSA_PKCS1_PADDING }, message);
  expect(await key.decrypt(ciphertext, { scheme: "pkcs1", length: 24 })).toEqual(message);
  const substitute = await key.decrypt(ciphertext, { scheme: "pkcs1", length: 16 });
  expect(substitute).toHaveLength(16);
  expect(substitute).not.toEqual(message.subarray(-16));
  expect(await key.decrypt(ciphertext, { scheme: "pkcs1", length: 16 })).toEqual(substitute);
});
