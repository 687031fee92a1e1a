/**
 * Cuts messages into frames and joins them again. Native messaging drops a frame over 1 MiB on its way to
 * the add-on, and takes quadratic time for a large one on its way to the host.
 */
import { z } from "zod";
import { fromBase64, toBase64 } from "../base/base64.ts";
import { concat, isBytes } from "../base/bytes.ts";
import { LIMITS } from "../base/limits.ts";
import { CHARACTERS_PER_FRAME } from "./constants.ts";

const BYTES_PER_FRAME = 512 * 1024;
/** A result may hold a mail as bytes, as text and as HTML. */
const MAX_UNFINISHED = 4 * LIMITS.messageBytes;

export const Frame = z.object({
  /** Frames of different messages may take turns. */
  message: z.int(),
  /** The next piece of the message's bytes, in base64. */
  bytes: z.string().optional(),
  /** The next piece of its JSON, in which `{"$bytes": [start, end]}` stands for a range of those bytes. */
  json: z.string().optional(),
  more: z.boolean().optional(),
});
export type Frame = z.infer<typeof Frame>;

const Range = z.object({ $bytes: z.tuple([z.int().min(0), z.int().min(0)]) });

export function* toFrames(message: number, value: unknown): Generator<Frame> {
  const arrays: Uint8Array[] = [];
  let length = 0;
  const withRanges = (item: unknown): unknown => {
    if (isBytes(item)) {
      arrays.push(item);
      return { $bytes: [length, (length += item.length)] };
    }
    if (Array.isArray(item)) return item.map(withRanges);
    if (typeof item !== "object" || item === null) return item;
    return Object.fromEntries(Object.entries(item).map(([key, member]) => [key, withRanges(member)]));
  };
  // Not a replacer function: Node's Buffer would spell itself out as numbers before that is asked.
  const json = JSON.stringify(withRanges(value));
  for (const array of arrays) {
    for (let at = 0; at < array.length; at += BYTES_PER_FRAME) {
      yield { message, bytes: toBase64(array.subarray(at, at + BYTES_PER_FRAME)), more: true };
    }
  }
  for (let at = 0; at < json.length; at += CHARACTERS_PER_FRAME) {
    const end = at + CHARACTERS_PER_FRAME;
    yield { message, json: json.slice(at, end), ...(end < json.length && { more: true }) };
  }
}

export class FrameJoiner {
  readonly #unfinished = new Map<number, { arrays: Uint8Array[]; json: string; size: number }>();
  #size = 0;

  /** Gives the message that this frame completes, or undefined while more is to come. Throws on a malformed frame. */
  add(input: unknown): unknown {
    const { message, bytes = "", json = "", more } = Frame.parse(input);
    const pieces = this.#unfinished.get(message) ?? { arrays: [], json: "", size: 0 };
    this.#unfinished.set(message, pieces);
    pieces.arrays.push(fromBase64(bytes));
    pieces.json += json;
    pieces.size += bytes.length + json.length;
    this.#size += bytes.length + json.length;
    if (this.#size > MAX_UNFINISHED)
      throw new RangeError(`unfinished messages exceed the limit of ${MAX_UNFINISHED} bytes`);
    if (more) return undefined;

    this.#unfinished.delete(message);
    this.#size -= pieces.size;
    const all = concat(pieces.arrays);
    return JSON.parse(pieces.json, (_, value: unknown) => {
      const isRange = typeof value === "object" && value !== null && "$bytes" in value;
      return isRange ? all.subarray(...Range.parse(value).$bytes) : value;
    });
  }
}
