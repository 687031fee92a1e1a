import { Refusal } from "../../../shared/base/refusal.ts";
import { translator } from "../../../shared/i18n/translator.ts";
import type { Engine, Method, Params, Result } from "../../../shared/protocol/methods.ts";
import type { Host } from "../../engine/engine.ts";
import { pinentryOr } from "../../prompts/pinentry.ts";
import { interactivePrompter, type Prompter } from "../../prompts/prompter.ts";
import { askOnTerminal } from "../../prompts/terminal.ts";

export const EXIT = { done: 0, refused: 1, usage: 2 } as const;

const { LC_ALL, LC_MESSAGES, LANG } = process.env;
export const t = translator(LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale);

/** Wrong usage, or a file that cannot be read. */
export class UsageError extends Refusal {}

export interface CommonOptions {
  json?: boolean;
  offline?: boolean;
  passphraseFile?: string;
}

/** One run of one command: the engine, and the way results are printed. */
export class Invocation implements Engine {
  readonly host: Host;
  readonly #prompter: Prompter;
  readonly #signal = new AbortController().signal;
  readonly #isOnline: boolean;
  readonly json: boolean;

  constructor(
    host: Host,
    { json = false, offline = false }: CommonOptions,
    passphrases: readonly string[] | undefined,
  ) {
    this.host = host;
    this.#isOnline = !offline;
    this.json = json;
    const source = passphrases
      ? listPrompter(passphrases)
      : interactivePrompter(pinentryOr(askOnTerminal(t), t), t, this.#signal);
    // Typing the command is the confirmation.
    this.#prompter = { ...source, confirm: () => Promise.resolve() };
  }

  async call<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
    return (await this.host.call(method, params, {
      t,
      prompter: this.#prompter,
      signal: this.#signal,
      isOnline: this.#isOnline,
      waitFor: (work) => work,
    })) as Result<M>;
  }

  /** One line of JSON, or lines for people. */
  print(result: object, forPeople: () => readonly string[]): void {
    const lines = this.json ? [JSON.stringify(result)] : forPeople();
    process.stdout.write(lines.map((line) => `${line}\n`).join(""));
  }
}

function listPrompter(passphrases: readonly string[]): Omit<Prompter, "confirm"> {
  const [first = ""] = passphrases;
  return {
    passphrases() {
      if (!passphrases.some(Boolean)) throw new Refusal("cli.emptyPassphrase");
      // A blank at the end of a line is invisible in an editor, and seldom meant.
      return new Set([...passphrases, ...passphrases.map((line) => line.trim())].filter(Boolean));
    },
    // An empty file is more often an accident than a wish for an unprotected key.
    newPassphrase: () =>
      first ? Promise.resolve(first) : Promise.reject(new Refusal("cli.emptyPassphrase")),
  };
}

export function complain(message: string): void {
  process.stderr.write(`sealpost: ${message}\n`);
}
