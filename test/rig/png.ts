import { crc32, deflateSync } from "node:zlib";

/** `pixels` holds red, green and blue for each, row by row. */
export function encodePng(width: number, height: number, pixels: Buffer): Buffer {
  const number = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, data: Buffer): Buffer => {
    const typed = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([number(data.length), typed, number(crc32(typed))]);
  };
  const unfiltered = Buffer.of(0);
  const rows = Array.from({ length: height }, (_, y) => pixels.subarray(y * width * 3, (y + 1) * width * 3));
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([number(width), number(height), Buffer.of(8, 2, 0, 0, 0)])),
    chunk("IDAT", deflateSync(Buffer.concat(rows.flatMap((row) => [unfiltered, row])))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
