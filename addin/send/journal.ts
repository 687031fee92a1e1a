/** Who has been sent this draft through Graph, so that nobody gets it twice. It holds addresses and nothing of the text. */
import { z } from "zod";
import { Protocol } from "../../shared/keys/certificate.ts";
import { normalAddress } from "../../shared/mime/address.ts";
import { readMark, writeMark } from "../office/draft-marks.ts";
import { hasBeenSaved, saveDraft } from "../office/edit.ts";
import { recipientsOf, type Addressing } from "../office/form.ts";

/** The draft carries only the journal's name. That is never sent, since Graph gets a message of its own. */
const MARK = "X-Sealpost-Attempt";
const SHELF = "sealpost.journals";
const MOST_KEPT = 50;

const Entry = z.object({
  /** Null for a draft whose journal is on another computer. */
  protocol: Protocol.nullable(),
  addresses: z.array(z.string()),
  state: z.enum(["sent", "unknown"]),
});
export type Entry = z.infer<typeof Entry>;

const Shelf = z.array(z.object({ id: z.string(), entries: z.array(Entry) }));

function shelf(): z.infer<typeof Shelf> {
  return Shelf.safeParse(JSON.parse(localStorage.getItem(SHELF) ?? "[]")).data ?? [];
}

/** The recipients are all taken as perhaps served where the draft was tried and its journal is not here. */
export async function readJournal(addressing: Addressing): Promise<Entry[]> {
  const [id] = await readMark(MARK);
  if (id === undefined) return [];
  const addresses = recipientsOf(addressing).map(({ address }) => normalAddress(address));
  return shelf().find((each) => each.id === id)?.entries ?? [{ protocol: null, addresses, state: "unknown" }];
}

export async function writeJournal(entries: readonly Entry[]): Promise<void> {
  const [known] = await readMark(MARK);
  const id = known ?? crypto.randomUUID();
  const others = shelf().filter((each) => each.id !== id);
  localStorage.setItem(SHELF, JSON.stringify([{ id, entries }, ...others].slice(0, MOST_KEPT)));
  if (entries.length > 0 && known !== undefined) return;
  await writeMark(MARK, entries.length > 0 ? id : null);
  // The saved draft can outlive the form. One that was never saved is better kept off the server.
  if (await hasBeenSaved()) await saveDraft();
}

export function addressesIn(entries: readonly Entry[], state: Entry["state"]): string[] {
  return [...new Set(entries.filter((entry) => entry.state === state).flatMap(({ addresses }) => addresses))];
}
