import { Refusal } from "../../shared/base/refusal.ts";
import { STORE_FORMAT, type Store } from "../store/store.ts";

/** Format 1 did not know a key's domains, nor its subkeys for authentication and additional decryption. Its keys are read again. */
export async function upgrade(store: Store): Promise<void> {
  if (store.format === STORE_FORMAT) return;
  const { describe, parse } = await import("../../shared/openpgp/certificate.ts");
  const changes = store
    .all()
    .filter(({ protocol }) => protocol === "openpgp")
    .map(async (previous) => ({ previous, certificate: await describe(await parse(previous)) }));
  const outcome = store.commit(await Promise.all(changes), () => {
    store.markUpgraded();
  });
  if (outcome === "conflict" && store.format !== STORE_FORMAT) throw new Refusal("store.busy");
}
