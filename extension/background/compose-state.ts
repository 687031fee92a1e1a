/** The Sign and Encrypt switches of each compose window. They are kept with the window, so that no other can share them. */
import { z } from "zod";
import { Mutex } from "../../shared/base/mutex.ts";
import { Switches } from "../../shared/mail/model.ts";
import { t } from "../language.ts";
import { encryptsAllDrafts } from "./draft-habit.ts";
import { Receipt } from "./receipts.ts";
import { bridge } from "./thunderbird.ts";

const State = z.object({
  switches: Switches,
  /** Whether the window has been given its content and its first switches. */
  isPrepared: z.boolean(),
  /** The protected subject of a mail that was quoted into it. */
  quotedSubject: z.string().nullable(),
  /** Those that came with its draft. */
  receipts: z.array(Receipt).default([]),
  /** Whether Autocrypt's recommendation has switched encryption on, and then off again. */
  recommendation: z.enum(["none", "followed", "lapsed"]).default("none"),
  /** The send rules that have had their turn at the switches. */
  heeded: z.array(z.string()).default([]),
  /** Pieces of it may still be there, or come back by Undo. */
  isQuoteLeftOut: z.boolean().default(false),
});
type State = z.infer<typeof State>;

const UNTOUCHED: State = {
  switches: { sign: false, encrypt: false, quotesEncrypted: false },
  isPrepared: false,
  quotedSubject: null,
  receipts: [],
  recommendation: "none",
  heeded: [],
  isQuoteLeftOut: false,
};

const updates = new Mutex();

/** What this page has left with each window whose hooks hold. Nobody else writes there, and each look costs Send a trip to Thunderbird. */
const written = new Map<number, State>();

export function forgetState(tabId: number): void {
  written.delete(tabId);
}

export async function stateOf(tabId: number): Promise<State> {
  const known = written.get(tabId);
  if (known) return known;
  const note = await bridge.kept(tabId);
  return note === null ? UNTOUCHED : State.parse(JSON.parse(note));
}

export type Doubt = "lapsed" | "quoteMayRemain";

/** Why a mail that is not to be encrypted may not be meant for the clear. */
export function doubtAboutPlaintext({ switches, recommendation, isQuoteLeftOut }: State): Doubt | null {
  if (switches.encrypt) return null;
  if (isQuoteLeftOut) return "quoteMayRemain";
  return recommendation === "lapsed" && !switches.byChoice ? "lapsed" : null;
}

/** `given` are the window's own, if they came with an event. */
export async function receiptsOf(tabId: number, given?: readonly string[]): Promise<Receipt[]> {
  const [{ receipts }, notes] = await Promise.all([stateOf(tabId), given ?? bridge.receipts(tabId)]);
  return [...receipts, ...notes.map((note) => Receipt.parse(JSON.parse(note)))];
}

/** One at a time, so that no update is made from a state that another has just replaced. */
export function updateState(
  tabId: number,
  change: Partial<State> | ((state: State) => Partial<State>),
): Promise<void> {
  return updates.run(async () => {
    const before = await stateOf(tabId);
    const state = { ...before, ...(typeof change === "function" ? change(before) : change) };
    const note = JSON.stringify(state);
    if (written.has(tabId) && note === JSON.stringify(before)) return;
    written.delete(tabId);
    const [faults] = await Promise.all([bridge.faults(), bridge.keep(tabId, note)]);
    await holdIfUnguarded(tabId, state.switches, faults);
    if (faults.length === 0) written.set(tabId, State.parse(state));
  });
}

/** Where the hooks do not hold, protected mail must not reach them. This also lifts the hold of a stopped add-on. */
async function holdIfUnguarded(tabId: number, { sign, encrypt }: Switches, faults: string[]): Promise<void> {
  const sending = faults.length > 0 && (sign || encrypt || (await receiptsOf(tabId)).length > 0);
  const saving = sending || (faults.length > 0 && (await encryptsAllDrafts()));
  await bridge.hold(tabId, {
    sending,
    saving,
    reason: t("addOn.thunderbirdChanged", { faults: faults.join("; ") }),
  });
}
