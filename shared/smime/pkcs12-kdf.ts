/** PKCS#12's own key derivation (RFC 7292, appendix B.2), which Node does not expose. */
import { concat } from "../base/bytes.ts";
import { checkLimit } from "../base/limits.ts";
import type { AnyHash, Primitives } from "../keys/primitives.ts";

export interface Costs {
  readonly hash: AnyHash;
  readonly salt: Uint8Array;
  readonly rounds: number;
}

/** Another program's fault: what it writes over a block of the input, given the right sum. */
export type Slip = (sum: Uint8Array) => Uint8Array;

/** gpgsm 2.2 writes the sum as a number, so that the block's old end stays. */
export const dropLeadingZeros: Slip = (sum) => sum.subarray(sum.findIndex((byte) => byte !== 0));

export function pkcs12Kdf(
  password: Uint8Array,
  { hash, salt, rounds }: Costs,
  purpose: number,
  length: number,
  primitives: Primitives,
  slip: Slip = (sum) => sum,
): Uint8Array {
  checkLimit("passwordRounds", rounds);
  const block = hash === "SHA-384" || hash === "SHA-512" ? 128 : 64;
  const repeated = (bytes: Uint8Array, size = Math.ceil(bytes.length / block) * block): Uint8Array =>
    Uint8Array.from({ length: size }, (_, i) => bytes[i % bytes.length] ?? 0);
  const input = concat([repeated(salt), repeated(password)]);
  let output = new Uint8Array();
  while (output.length < length) {
    const digest = primitives.hashRepeatedly(hash, concat([repeated(Uint8Array.of(purpose)), input]), rounds);
    output = concat([output, digest]);
    const addend = repeated(digest, block);
    for (let start = 0; start < input.length; start += block)
      input.set(slip(sumPlusOne(input.subarray(start, start + block), addend)), start);
  }
  return output.subarray(0, length);
}

/** Of two big-endian numbers of one length, without the last carry. */
function sumPlusOne(one: Uint8Array, other: Uint8Array): Uint8Array {
  const sum = new Uint8Array(one.length);
  for (let i = one.length - 1, carry = 1; i >= 0; i--) {
    const digit = carry + (one[i] ?? 0) + (other[i] ?? 0);
    sum[i] = digit;
    carry = digit >> 8;
  }
  return sum;
}
