import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Picture {
  width: number;
  height: number;
  /** Red, green and blue for each, row by row. */
  pixels: Buffer;
}

/** Where the XWD header has these numbers. */
const FIELD = { headerBytes: 0, width: 16, height: 20, bytesPerRow: 48, colours: 76 };
const BYTES_PER_COLOUR = 12;

/** Every `step`th pixel of what Xvfb shows at a depth of 24. `folder` is its -fbdir. */
export function readFramebuffer(folder: string, step = 1): Picture {
  const file = readFileSync(join(folder, "Xvfb_screen0"));
  const field = (name: keyof typeof FIELD): number => file.readUInt32BE(FIELD[name]);
  const start = field("headerBytes") + field("colours") * BYTES_PER_COLOUR;
  const width = Math.floor(field("width") / step);
  const height = Math.floor(field("height") / step);
  const pixels = Buffer.alloc(width * height * 3);
  for (let y = 0; y < height; y++) {
    const row = start + y * step * field("bytesPerRow");
    for (let x = 0; x < width; x++) {
      const from = row + x * step * 4;
      const to = (y * width + x) * 3;
      for (let channel = 0; channel < 3; channel++) pixels[to + channel] = file[from + 2 - channel] ?? 0;
    }
  }
  return { width, height, pixels };
}
