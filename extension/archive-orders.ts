/** A page has the background page go through mail. They talk over a port, so that closing the page ends the work. */
import type { DecryptStep, SearchStep } from "../shared/archive/job.ts";
import type { Notice } from "../shared/i18n/translator.ts";

export type Selection = { folderIds: readonly string[] } | { messageIds: readonly number[] };

export interface Orders {
  search: { input: { words: string; selection: Selection }; step: SearchStep };
  decrypt: { input: { selection: Selection }; step: DecryptStep };
}

export type Order = { [Kind in keyof Orders]: { kind: Kind; input: Orders[Kind]["input"] } }[keyof Orders];

export type ToBackground = Order | { kind: "cancel" };
export type ToPage<Step = unknown> = { kind: "step"; step: Step } | { kind: "end"; failure: Notice | null };
