import { Refusal } from "../../shared/base/refusal.ts";
import type { KeyChange } from "../store/store.ts";
import type { CallContext } from "./context.ts";

const ATTEMPTS = 20;

/**
 * Stores what `prepare` works out from the store as it is now. Merging is asynchronous and a transaction is not,
 * so when another process got in between, the work is done again on what it left.
 */
export async function changeKeys<Change extends KeyChange>(
  { store, signal }: CallContext,
  prepare: () => Promise<Change[]> | Change[],
  alongWithThem?: () => void,
): Promise<Change[]> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const changes = await prepare();
    if (signal.aborted) throw new Refusal("cancelled");
    if (store.commit(changes, alongWithThem) === "done") return changes;
  }
  throw new Refusal("store.busy");
}
