/** GnuPG's passphrase dialog, spoken to in Assuan. It keeps the passphrase away from the mail client. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Translator } from "../../shared/i18n/translator.ts";
import type { Ask, Question } from "../../shared/protocol/methods.ts";
import { findProgram } from "../system/programs.ts";
import { withRepetition } from "./prompter.ts";

/** libgpg-error's CANCELED, NOT_CONFIRMED, FULLY_CANCELED and TIMEOUT, which are the low half of an error number. */
const DECLINED = [99, 114, 198, 62];

class PinentryFailure extends Error {}

/** SEALPOST_PINENTRY names a program, or is "none". Without it, pinentry is used where there is a screen to show it on. */
export function findPinentry(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.SEALPOST_PINENTRY) return env.SEALPOST_PINENTRY === "none" ? undefined : env.SEALPOST_PINENTRY;
  const hasScreen = process.platform !== "linux" || env.DISPLAY || env.WAYLAND_DISPLAY;
  return hasScreen ? (findProgram("pinentry-mac", env) ?? findProgram("pinentry", env)) : undefined;
}

/** Asks through pinentry, or through `fallback` where it is missing or cannot draw, as a text-mode one without a terminal. */
export function pinentryOr(fallback: Ask, t: Translator): Ask {
  return async (question, signal) => {
    const program = findPinentry();
    if (!program) return fallback(question, signal);
    try {
      return await withRepetition((each) => converse(program, each, t, signal), t)(question, signal);
    } catch (error) {
      if (!(error instanceof PinentryFailure)) throw error;
      return signal.aborted ? null : fallback(question, signal);
    }
  };
}

async function converse(
  program: string,
  question: Question,
  t: Translator,
  signal: AbortSignal,
): Promise<string | null> {
  const child = spawn(program, ["--lc-ctype", "C.UTF-8"], { stdio: ["pipe", "pipe", "ignore"], signal });
  // Both show as the end of its output, and are handled there.
  child.on("error", () => undefined);
  child.stdin.on("error", () => undefined);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  const reply = async (): Promise<string | null> => {
    let data = "";
    for (let next = await lines.next(); !next.done; next = await lines.next()) {
      const line = next.value;
      if (line.startsWith("D ")) data += line.slice(2);
      if (line.startsWith("OK")) return data.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent);
      if (line.startsWith("ERR ") && DECLINED.includes(parseInt(line.slice(4)) & 0xffff)) return null;
      if (line.startsWith("ERR ")) break;
    }
    throw new PinentryFailure();
  };
  const command = (name: string, text?: string): Promise<string | null> => {
    const argument = text === undefined ? "" : ` ${asArgument(text)}`;
    child.stdin.write(`${name}${argument}\n`);
    return reply();
  };

  try {
    await reply();
    await command("SETTITLE", "Sealpost");
    await command("SETDESC", question.description);
    await command("SETPROMPT", t(question.kind === "code" ? "prompt.code" : "prompt.label"));
    await command("SETCANCEL", t("action.cancel"));
    if (question.error) await command("SETERROR", question.error);
    return await command(question.kind === "confirm" ? "CONFIRM" : "GETPIN");
  } finally {
    child.kill();
  }
}

/** As much of the text as fits into a line of 1000 bytes. */
function asArgument(text: string): string {
  let argument = "";
  for (const character of text) {
    const longer = argument + character.replace(/[%\r\n]/, encodeURIComponent);
    if (Buffer.byteLength(longer) > 980) break;
    argument = longer;
  }
  return argument;
}
