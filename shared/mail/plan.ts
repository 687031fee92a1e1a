import { notice } from "../i18n/translator.ts";
import type { KeyUse } from "../keys/certificate.ts";
import { addressesIn, normalAddress } from "../mime/address.ts";
import { headerValues, type Header } from "../mime/header.ts";
import type { Party, Plan, Problem, Wishes } from "./model.ts";
import { asking, blocking, isBlocked, resolve } from "./resolve.ts";
import { schemeFor, type MailContext } from "./scheme.ts";

/** Works out how a message with these headers would be protected, and what stands in the way. Changes nothing. */
export async function plan(headers: readonly Header[], wishes: Wishes, context: MailContext): Promise<Plan> {
  const { sign, encrypt, bcc } = wishes;
  const { protocol } = schemeFor(context, wishes.protocol);
  const uses = (["sign", "encrypt"] satisfies KeyUse[]).filter((use) => wishes[use]);
  const sender = await resolve(
    { address: senderOf(headers), role: "from", protocol, uses, chosen: wishes.senderKey },
    context,
  );
  const readers = await Promise.all(
    recipientsOf(headers).map(({ address, role }) => {
      const chosen = wishes.recipientKeys.find(
        (choice) => normalAddress(choice.address) === address,
      )?.fingerprint;
      return resolve({ address, role, protocol, uses: ["encrypt"], chosen }, context);
    }),
  );
  const recipients = encrypt
    ? readers
    : readers.map((each) => ({ ...each, fingerprint: null, problem: null }));

  const details = {
    protocol,
    sign,
    encrypt,
    sender,
    recipients,
    problems: problemsOfMail(headers, recipients, wishes, context),
    copies: copiesFor(recipients, bcc).map((addresses) => ({ protocol, recipients: addresses })),
    recommendation: recommend(readers, wishes),
  };
  const problems = allProblems(details);
  if (sender.fingerprint === null || problems.some(isBlocked)) return { kind: "blocked", ...details };
  const approval = {
    sign,
    encrypt,
    protocol,
    bcc,
    sender: { address: sender.address, fingerprint: sender.fingerprint },
    recipients: recipients.map(({ address, role, fingerprint }) => ({
      address,
      hidden: role === "bcc",
      fingerprint,
    })),
  };
  return { kind: problems.length > 0 ? "needs-approval" : "ready", ...details, approval };
}

/** Every problem of a plan, with the address that it concerns. */
export function allProblems({
  sender,
  recipients,
  problems,
}: Pick<Plan, "sender" | "recipients" | "problems">): { address: string; problem: Problem }[] {
  return [
    ...[sender, ...recipients].flatMap(({ address, problem }) => (problem ? [{ address, problem }] : [])),
    ...problems.map((problem) => ({ address: "", problem })),
  ];
}

/** One line for each problem. */
export function listProblems(problems: ReturnType<typeof allProblems>): string {
  return problems
    .map(({ address, problem }) => (address ? `${address}: ${problem.message}` : problem.message))
    .join("\n");
}

/** Empty unless there is exactly one: with two, clients disagree on who wrote the mail. */
export function senderOf(headers: readonly Header[]): string {
  const [address = "", ...others] = addressesIn(headers, "from");
  return others.length === 0 ? address : "";
}

/** Each address once. Someone who is both named openly and in Bcc is not hidden. */
export function recipientsOf(headers: readonly Header[]): Pick<Party, "address" | "role">[] {
  const roles = new Map<string, Party["role"]>();
  for (const role of ["to", "cc", "bcc"] as const) {
    for (const address of addressesIn(headers, role)) if (!roles.has(address)) roles.set(address, role);
  }
  return Array.from(roles, ([address, role]) => ({ address, role }));
}

function problemsOfMail(
  headers: readonly Header[],
  recipients: readonly Party[],
  wishes: Wishes,
  { t }: MailContext,
): Problem[] {
  if (!wishes.encrypt) return wishes.quotesEncrypted ? [asking(notice(t, "plan.quotesEncrypted"))] : [];
  if (headerValues(headers, "newsgroups").some(Boolean)) return [blocking(notice(t, "plan.newsgroups"))];
  if (recipients.length === 0) return [blocking(notice(t, "plan.noRecipients"))];
  const hidden = recipients.filter(({ role }) => role === "bcc").map(({ address }) => address);
  const isExposed = wishes.bcc === "shared" && hidden.length > 0 && recipients.length > 1;
  return isExposed ? [asking(notice(t, "plan.bccVisible", { addresses: hidden.join(", ") }))] : [];
}

/** Ciphertext names the keys that it is for, so each hidden recipient needs a copy of their own. */
function copiesFor(recipients: readonly Party[], bcc: Wishes["bcc"]): string[][] {
  const hidden = bcc === "separate" ? recipients.filter(({ role }) => role === "bcc") : [];
  const open = recipients.filter((each) => !hidden.includes(each));
  const groups = open.length > 0 || hidden.length === 0 ? [open] : [];
  return [...groups, ...hidden.map((each) => [each])].map((group) => group.map(({ address }) => address));
}

function recommend(readers: readonly Party[], { quotesEncrypted }: Wishes): Plan["recommendation"] {
  if (readers.length === 0 || readers.some(isBlocked)) return "disable";
  return quotesEncrypted ? "encrypt" : "available";
}
