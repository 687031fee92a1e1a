import { Refusal } from "./refusal.ts";

const MB = 1024 * 1024;

/** Every bound on foreign input. docs/formats.md lists them for users. */
export const LIMITS = {
  messageBytes: 150 * MB,
  keyFileBytes: 50 * MB,
  headerBytes: 1 * MB,
  parts: 5000,
  nesting: 50,
  layers: 6,
  signatures: 16,
  hiddenRecipients: 1000,
} as const;

export function checkLimit(name: keyof typeof LIMITS, value: number): void {
  if (value > LIMITS[name]) throw overLimit(name);
}

export function overLimit(name: keyof typeof LIMITS): Refusal {
  const limit = name.endsWith("Bytes") ? LIMITS[name] / MB : LIMITS[name];
  return new Refusal(`limit.${name}`, { limit });
}
