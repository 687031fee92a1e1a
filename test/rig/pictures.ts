import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./sealpost.ts";

/** Pictures of views are for people to look at. In CI nobody does, so only a failing test leaves one. */
export const WANTS_PICTURES = process.env.CI !== "true";

export const PICTURES = join(ROOT, "screenshots");

export function pictureFile(name: string): string {
  mkdirSync(PICTURES, { recursive: true });
  return join(PICTURES, `${name}.png`);
}

export function failureFile(test: string): string {
  return pictureFile(`failed-${test.replace(/\W+/g, "-").slice(0, 60)}`);
}
