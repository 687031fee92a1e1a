import { Refusal } from "../../shared/base/refusal.ts";
import { printable } from "../../shared/base/text.ts";
import type { Assignment } from "../../shared/keys/assignment.ts";
import type { Certificate } from "../../shared/keys/certificate.ts";
import { isAddress, normalAddress } from "../../shared/mime/address.ts";
import type { Store } from "../store/store.ts";
import type { Family } from "./context.ts";
import { findOne } from "./find.ts";

type Listing = { assignments: Assignment[] };

export const assignments: Family<"overrides" | "groups"> = {
  "overrides.list": (_, { store }) => list("override", store),
  "overrides.remove": ({ address }, { store }) => remove("override", address, store),
  "overrides.set"({ address, ids, protocol }, { store }) {
    const keys = ids.map((id) => findOne(id, store, protocol));
    return set({ kind: "override", address, protocol: protocol ?? null }, keys, store);
  },

  "groups.list": (_, { store }) => list("group", store),
  "groups.remove": ({ address }, { store }) => remove("group", address, store),
  "groups.set"({ address, ids }, { store }) {
    const members = ids.map((id) => findOne(id, store));
    const [protocol = null, other] = new Set(members.map((member) => member.protocol));
    return set({ kind: "group", address, protocol: other ? null : protocol }, members, store);
  },
};

function list(kind: Assignment["kind"], store: Store): Listing {
  return { assignments: store.assignments.all(kind) };
}

function set(wanted: Omit<Assignment, "fingerprints">, keys: readonly Certificate[], store: Store): Listing {
  const fingerprints = [...new Set(keys.map(({ primary }) => primary.fingerprint))];
  store.assignments.set({ ...wanted, address: checked(wanted.address), fingerprints });
  return list(wanted.kind, store);
}

function remove(kind: Assignment["kind"], given: string, store: Store): Listing {
  const address = checked(given);
  if (!store.assignments.of(address).some((each) => each.kind === kind))
    throw new Refusal(`assignment.no.${kind}`, { address });
  store.assignments.remove(kind, address);
  return list(kind, store);
}

function checked(given: string): string {
  const address = normalAddress(given);
  if (!isAddress(address)) throw new Refusal("generate.badAddress", { address: printable(given) });
  return address;
}
