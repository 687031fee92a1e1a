/** Chooses a key for each party to a mail. */
import { notice, type Notice } from "../i18n/translator.ts";
import type { Certificate, ComponentKey, KeyUse, Protocol } from "../keys/certificate.ts";
import { holderOf, secretPlaceOf } from "../keys/holder.ts";
import { usability, type Usability } from "../keys/usability.ts";
import { isAddress } from "../mime/address.ts";
import { isVerified, rankOf, type Validity } from "../trust/validity.ts";
import { explainUnusable, summarise } from "./key-summary.ts";
import type { Candidate, Party, Problem } from "./model.ts";
import type { MailContext } from "./scheme.ts";

export interface KeyRequest {
  readonly address: string;
  readonly role: Party["role"];
  readonly protocol: Protocol;
  readonly uses: readonly KeyUse[];
  /** The user's own pick. It is judged like any other key, and never silently replaced. */
  readonly chosen: string | undefined;
}

export function blocking(reason: Notice): Problem {
  return { ...reason, severity: "block" };
}

export function asking(reason: Notice): Problem {
  return { ...reason, severity: "ask" };
}

export async function resolve(request: KeyRequest, context: MailContext): Promise<Party> {
  const { address, role, chosen } = request;
  const judged = await Promise.all(
    certificatesFor(request, context).map((each) => judge(each, request, context)),
  );
  const candidates = judged.sort(bestFirst);
  const pick = chosen ? candidates.find(({ key }) => key.fingerprint === chosen) : candidates[0];
  const problem = pick ? pick.problem : blocking(whyNoKey(request, context));
  const fingerprint = pick && !isBlocked(pick) ? pick.key.fingerprint : null;
  return { address, role, fingerprint, problem, candidates };
}

function certificatesFor(
  { address, role, protocol, chosen }: KeyRequest,
  { keyring, holders }: MailContext,
): Certificate[] {
  const found = isAddress(address) ? keyring.byAddress(address) : [];
  const isListed = found.some(({ primary }) => primary.fingerprint === chosen);
  const foreign = chosen && !isListed ? keyring.byFingerprint(chosen) : undefined;
  return [...found, ...(foreign ? [foreign] : [])]
    .filter((certificate) => certificate.protocol === protocol)
    .filter((certificate) => role !== "from" || secretPlaceOf(holders, certificate) !== "none");
}

function whyNoKey({ address, role, chosen }: KeyRequest, { t }: MailContext): Notice {
  if (chosen) return notice(t, "key.gone");
  if (!isAddress(address)) return notice(t, role === "from" ? "plan.noSender" : "plan.badAddress");
  return notice(t, role === "from" ? "key.noOwnKey" : "key.none");
}

/** The key of this certificate that the party would use. The sender's must have its secret here, also to read their copy. */
export function keyFor(
  certificate: Certificate,
  use: KeyUse,
  role: Party["role"],
  context: MailContext,
): Usability {
  const isHeld = (key: ComponentKey): boolean =>
    role !== "from" || holderOf(context.holders, { certificate, key }) !== undefined;
  return usability(certificate, use, context.at, isHeld);
}

async function judge(
  certificate: Certificate,
  request: KeyRequest,
  context: MailContext,
): Promise<Candidate> {
  const { t } = context;
  const key = await summarise(certificate, context);
  const matching = key.userIds
    .filter(({ email }) => email === request.address)
    .map(({ validity }) => validity);
  const validity: Validity = matching.sort((a, b) => rankOf(b) - rankOf(a))[0] ?? "unknown";
  const candidate = (problem: Problem | null): Candidate => ({ key, validity, problem });

  for (const use of request.uses) {
    const found = keyFor(certificate, use, request.role, context);
    if (found.kind !== "usable") return candidate(blocking(explainUnusable(found, key.secret !== "none", t)));
  }
  if (validity === "revoked") return candidate(blocking(notice(t, "key.addressRevoked")));
  if (matching.length === 0)
    return candidate(asking(notice(t, "key.otherAddress", { address: request.address })));
  return candidate(isVerified(validity) ? null : asking(notice(t, "key.unverified")));
}

export function isBlocked({ problem }: Pick<Candidate, "problem">): boolean {
  return problem?.severity === "block";
}

function bestFirst(a: Candidate, b: Candidate): number {
  return (
    Number(isBlocked(a)) - Number(isBlocked(b)) ||
    rankOf(b.validity) - rankOf(a.validity) ||
    Date.parse(b.key.created) - Date.parse(a.key.created)
  );
}
