import { translator, type Notice, type TextId, type Translator, type Values } from "../i18n/translator.ts";

/** A failure that the user can act on. It is put into words where their language is known. */
export class Refusal extends Error {
  readonly code: TextId;
  readonly values: Values;

  constructor(code: TextId, values: Values = {}) {
    super(translator("en")(code, values));
    this.code = code;
    this.values = values;
  }
}

/** A failure that is already in the user's words, such as one that came from another process. */
export class WordedRefusal extends Error implements Notice {
  readonly code: string;

  constructor({ code, message }: Notice) {
    super(message);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Words for anything that was thrown. Never a stack trace. */
export function explain(error: unknown, t: Translator): Notice {
  if (error instanceof Refusal) return { code: error.code, message: t(error.code, error.values) };
  if (error instanceof WordedRefusal) return { code: error.code, message: error.message };
  return { code: "unexpected", message: t("unexpected", { detail: messageOf(error) }) };
}

export function hasCode(error: unknown, ...codes: TextId[]): boolean {
  const refused = error instanceof Refusal || error instanceof WordedRefusal;
  return refused && codes.some((code) => code === error.code);
}
