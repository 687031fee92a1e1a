/** What a set of revocation lists says of one certificate. */
import { notice } from "../i18n/translator.ts";
import { CLOCK_SKEW_MS } from "../trust/validity.ts";
import { ifWellFormed } from "./ber.ts";
import { entryFor, isDeltaOf, newestFirst, reasonsCovered, type Crl } from "./crl.ts";
import { ALL_REASONS } from "./extensions.ts";
import { GOOD, NO_EVIDENCE, type Status } from "./revocation-status.ts";
import type { SmimeContext } from "./services.ts";
import type { X509 } from "./x509.ts";

export async function statusByLists(
  certificate: X509,
  lists: readonly Crl[],
  isAuthentic: (list: Crl) => Promise<boolean>,
  { at, t }: SmimeContext,
): Promise<Status> {
  const sorted = lists.toSorted(newestFirst);
  const superseded = new Set<string>();
  let covered = 0;
  let status = NO_EVIDENCE;

  for (const list of sorted.filter(({ baseNumber }) => baseNumber === undefined)) {
    const reasons = reasonsCovered(list, certificate);
    const series = `${list.issuer.key}/${list.series}`;
    if (reasons === 0) continue;
    const isGenuine = await isAuthentic(list);
    const delta = isGenuine
      ? await firstAuthentic(
          sorted.filter((each) => isDeltaOf(each, list)),
          isAuthentic,
        )
      : undefined;
    const found =
      isGenuine &&
      ifWellFormed(() => ({ entry: (delta && entryFor(delta, certificate)) ?? entryFor(list, certificate) }));
    if (!found) {
      if (status === NO_EVIDENCE) status = { kind: "unknown", reason: notice(t, "revocation.forgedList") };
      continue;
    }
    const { entry } = found;
    // Even an outdated list is right about a revocation. Only a hold can have been lifted since.
    if (entry && entry !== "removed" && !(entry.isOnHold && superseded.has(series)))
      return { kind: "revoked", ...entry };
    superseded.add(series);
    if ([list, delta].some((each) => each && speaksFor(each, certificate, at))) covered |= reasons;
    else status = { kind: "unknown", reason: notice(t, "revocation.staleList", { date: list.nextUpdate }) };
  }
  return (covered & ALL_REASONS) === ALL_REASONS ? GOOD : status;
}

/** A later list speaks for an earlier time too, until the certificate has expired and may be dropped from it. */
export function speaksFor(
  { thisUpdate, nextUpdate }: Pick<Crl, "thisUpdate" | "nextUpdate">,
  { notAfter }: X509,
  at: Date,
): boolean {
  const latest = Math.max(at.getTime(), Math.min(Date.now(), notAfter.getTime()));
  return at < nextUpdate && thisUpdate.getTime() <= latest + CLOCK_SKEW_MS;
}

async function firstAuthentic(
  lists: readonly Crl[],
  isAuthentic: (list: Crl) => Promise<boolean>,
): Promise<Crl | undefined> {
  for (const list of lists) if (await isAuthentic(list)) return list;
  return undefined;
}
