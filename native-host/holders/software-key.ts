import {
  constants,
  createECDH,
  createHmac,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  privateDecrypt,
  sign,
  type KeyObject,
} from "node:crypto";
import { createRequire } from "node:module";
import type { KeyMaterial, PrivateKey } from "../../shared/keys/holder.ts";

interface EcKeyUtils {
  generateDer(key: { curveName: string; privateKey: Buffer; publicKey: Buffer }): { privateKey: Buffer };
}

/** A key in this process's memory, worked by OpenSSL. */
export function softwareKey(material: KeyMaterial): PrivateKey {
  const key = keyObject(material);
  const promised = <T>(work: () => T): Promise<T> => Promise.resolve().then(work);
  return {
    sign: (data, hash) =>
      promised(() => sign(hash?.replace("-", "") ?? null, data, { key, dsaEncoding: "ieee-p1363" })),
    decrypt: (ciphertext) => promised(() => decryptRsa(key, material, ciphertext)),
    agree: (peerPoint) => promised(() => agree(key, material, peerPoint)),
  };
}

const base64url = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64url");

function keyObject(material: KeyMaterial): KeyObject {
  switch (material.type) {
    case "okp": {
      const jwk = {
        kty: "OKP",
        crv: material.curve,
        d: base64url(material.secret),
        x: base64url(material.point),
      };
      return createPrivateKey({ format: "jwk", key: jwk });
    }
    case "ec": {
      // JWK has no names for the brainpool curves.
      const { privateKey } = (createRequire(import.meta.url)("eckey-utils") as EcKeyUtils).generateDer({
        curveName: material.curve,
        privateKey: Buffer.from(material.secret),
        publicKey: Buffer.from(material.point),
      });
      return createPrivateKey({ format: "der", type: "sec1", key: privateKey });
    }
    case "rsa": {
      const { n, e, d, p, q, qInverse } = material;
      const numbers = { n, e, d, p, q, dp: exponentFor(d, p), dq: exponentFor(d, q), qi: qInverse };
      const jwk = Object.fromEntries(
        Object.entries(numbers).map(([name, value]) => [name, base64url(value)]),
      );
      return createPrivateKey({ format: "jwk", key: { kty: "RSA", ...jwk } });
    }
  }
}

/** d mod (prime - 1), which OpenPGP does not store. */
function exponentFor(d: Uint8Array, prime: Uint8Array): Uint8Array {
  const number = (bytes: Uint8Array): bigint => BigInt(`0x${Buffer.from(bytes).toString("hex")}`);
  return Buffer.from((number(d) % (number(prime) - 1n)).toString(16).padStart(prime.length * 2, "0"), "hex");
}

function agree(privateKey: KeyObject, material: KeyMaterial, peerPoint: Uint8Array): Uint8Array {
  if (material.type === "rsa") throw new TypeError("an RSA key cannot agree on a secret");
  if (material.type === "ec") {
    const ecdh = createECDH(material.curve);
    ecdh.setPrivateKey(material.secret);
    return ecdh.computeSecret(peerPoint);
  }
  const publicKey = createPublicKey({
    format: "jwk",
    key: { kty: "OKP", crv: material.curve, x: base64url(peerPoint) },
  });
  return diffieHellman({ privateKey, publicKey });
}

/**
 * PKCS#1 v1.5 with implicit rejection, which Node 20 does not offer. Bad padding gives bytes derived from the key
 * and the ciphertext, chosen without a branch, so that a sender cannot use the key as a padding oracle.
 */
function decryptRsa(key: KeyObject, material: KeyMaterial, ciphertext: Uint8Array): Uint8Array {
  if (material.type !== "rsa") throw new TypeError("only an RSA key can decrypt");
  const block = privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, ciphertext);
  const substitute = createHmac("sha512", material.d).update(ciphertext).digest().subarray(0, 35);

  // Each of these is -1 (all bits set) for true and 0 for false.
  const isZero = (byte: number): number => (byte - 1) >> 31;
  let start = 0;
  let hasSeparator = 0;
  for (let i = 2; i < block.length; i++) {
    const isFirstZero = isZero(block.readUInt8(i)) & ~hasSeparator;
    start |= (i + 1) & isFirstZero;
    hasSeparator |= isFirstZero;
  }
  const hasEightPaddingBytes = (10 - start) >> 31;
  const isValid = isZero(block.readUInt8(0)) & isZero(block.readUInt8(1) ^ 2) & hasEightPaddingBytes;

  const substituteStart = block.length - substitute.length;
  substitute.forEach((byte, i) => {
    block[substituteStart + i] = (block.readUInt8(substituteStart + i) & isValid) | (byte & ~isValid);
  });
  return block.subarray((start & isValid) | (substituteStart & ~isValid));
}
