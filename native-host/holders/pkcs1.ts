import { createHmac } from "node:crypto";

/** As long as the frame of an AES-256 session key, so that it fails no sooner than a real one would. */
const SUBSTITUTE_BYTES = 35;

/**
 * Takes off PKCS#1 v1.5 padding with implicit rejection, which Node 20 does not offer. Bad padding gives bytes derived
 * from the key and the ciphertext, chosen without a branch, so that a sender cannot use the key as a padding oracle.
 */
export function unpad(block: Buffer, secret: Uint8Array, ciphertext: Uint8Array): Uint8Array {
  const substitute = createHmac("sha512", secret).update(ciphertext).digest().subarray(0, SUBSTITUTE_BYTES);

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
