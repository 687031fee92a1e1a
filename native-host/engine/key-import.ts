import { equal } from "../../shared/base/bytes.ts";
import { checkLimit } from "../../shared/base/limits.ts";
import { explain, hasCode, Refusal } from "../../shared/base/refusal.ts";
import { printable } from "../../shared/base/text.ts";
import { notice, type Notice } from "../../shared/i18n/translator.ts";
import { ownerOf, type Certificate } from "../../shared/keys/certificate.ts";
import { summarise } from "../../shared/mail/key-summary.ts";
import { merge } from "../../shared/openpgp/certificate.ts";
import { applyRevocation, readKeyFile, type KeyFileEntry } from "../../shared/openpgp/key-file.ts";
import {
  unlock,
  withoutEmptyPassphrase,
  withPassphrase,
  type StoredSecret,
} from "../../shared/openpgp/secret.ts";
import type { CheckedParams, Result } from "../../shared/protocol/methods.ts";
import { withPassphraseFor } from "../prompts/prompter.ts";
import type { KeyChange } from "../store/store.ts";
import type { CallContext } from "./context.ts";
import { changeKeys } from "./key-changes.ts";

type Request = CheckedParams<"keys.import">;
type KeyEntry = Extract<KeyFileEntry, { kind: "key" }>;

interface Arrival {
  readonly certificate: Certificate;
  readonly secrets: readonly StoredSecret[];
}

/** All files go in together. A bad key beside good ones is skipped; a file with nothing to import refuses the lot. */
export async function importKeys(request: Request, context: CallContext): Promise<Result<"keys.import">> {
  const { entries, skipped } = await readFiles(request.files, context);
  const arrivals: Arrival[] = [];
  for (const entry of entries.filter((each) => each.kind === "key")) {
    if (request.secrets === "ignore" && entry.secrets.length > 0) {
      skipped.push(notice(context.t, "import.secretIgnored", { owner: ownerOf(entry.certificate) }));
    }
    arrivals.push({
      certificate: entry.certificate,
      secrets: await secretsToStore(entry, request.secrets, context),
    });
  }
  for (const { signature } of entries.filter((each) => each.kind === "revocation")) {
    const candidates = (keyId: string): Certificate[] => [
      ...arrivals.map(({ certificate }) => certificate),
      ...context.store.byKeyId(keyId),
    ];
    arrivals.push({ certificate: await applyRevocation(signature, { byKeyId: candidates }), secrets: [] });
  }

  const changes = await changeKeys(context, () => mergeIntoStore(arrivals, context));
  const keys = changes.map(async (change) => ({
    ...(await summarise(change.certificate, context)),
    change: kindOf(change),
  }));
  return { keys: await Promise.all(keys), skipped };
}

async function readFiles(
  files: Request["files"],
  { t }: CallContext,
): Promise<{ entries: KeyFileEntry[]; skipped: Notice[] }> {
  const entries: KeyFileEntry[] = [];
  const skipped: Notice[] = [];
  for (const { name, content } of files) {
    checkLimit("keyFileBytes", content.length);
    const file = printable(name);
    const found = await readKeyFile(content);
    const reasons = found.flatMap((entry) => (entry.kind === "unreadable" ? [explain(entry.reason, t)] : []));
    if (reasons.length === found.length) {
      throw new Refusal("import.failed", { file, reason: reasons[0]?.message ?? t("import.noKey") });
    }
    for (const entry of found) entries.push(entry);
    skipped.push(...reasons.map(({ code, message }) => ({ code, message: `${file}: ${message}` })));
  }
  return { entries, skipped };
}

/**
 * A stored secret is replaced only by one that has a passphrase which the user has just proved to know.
 * That lets a backup mend a forgotten passphrase, and lets nothing else destroy a key.
 */
async function secretsToStore(
  { certificate, secrets }: KeyEntry,
  wish: Request["secrets"],
  context: CallContext,
): Promise<StoredSecret[]> {
  if (wish === "ignore") return [];
  const stored = ({ fingerprint }: StoredSecret): StoredSecret | undefined =>
    context.store.secret(certificate, fingerprint);
  const isNew = (secret: StoredSecret): boolean =>
    !equal(secret.encoded, stored(secret)?.encoded ?? new Uint8Array());
  const differing = await Promise.all(secrets.filter(isNew).map(withoutEmptyPassphrase));
  const locked = differing.filter(({ hasPassphrase }) => hasPassphrase);
  const bare = differing.filter((secret) => !secret.hasPassphrase && !stored(secret));

  const isProved = await proveOwnership(certificate, locked, context);
  for (const secret of bare) await unlock(secret, "");
  const passphrase =
    wish === "protect" && bare.length > 0 ? await context.prompter.newPassphrase(ownerOf(certificate)) : "";
  const guarded = await Promise.all(bare.map((secret) => withPassphrase(secret, passphrase)));
  return [...locked.filter((secret) => isProved || !stored(secret)), ...guarded];
}

/** Has the user unlock each secret. False where nobody can be asked, as in a script with no passphrase file. */
async function proveOwnership(
  certificate: Certificate,
  secrets: readonly StoredSecret[],
  { prompter }: CallContext,
): Promise<boolean> {
  let known: string | undefined;
  try {
    for (const secret of secrets) {
      const attempt = async (passphrase: string): Promise<string | null> =>
        (await unlock(secret, passphrase)) ? passphrase : null;
      known =
        (known === undefined ? null : await attempt(known)) ??
        (await withPassphraseFor(certificate, prompter, attempt));
    }
    return true;
  } catch (error) {
    if (hasCode(error, "passphrase.nobodyToAsk")) return false;
    throw error;
  }
}

async function mergeIntoStore(arrivals: readonly Arrival[], { store }: CallContext): Promise<KeyChange[]> {
  const changes = new Map<string, KeyChange>();
  for (const { certificate, secrets } of arrivals) {
    const { fingerprint } = certificate.primary;
    const earlier = changes.get(fingerprint);
    const previous = earlier ? earlier.previous : store.byFingerprint(fingerprint);
    const base = earlier?.certificate ?? previous;
    changes.set(fingerprint, {
      previous,
      certificate: base ? await merge(base, certificate) : certificate,
      secrets: [...(earlier?.secrets ?? []), ...secrets],
    });
  }
  return [...changes.values()];
}

function kindOf({ previous, certificate, secrets = [] }: KeyChange): "new" | "updated" | "unchanged" {
  if (!previous) return "new";
  return secrets.length === 0 && equal(previous.encoded, certificate.encoded) ? "unchanged" : "updated";
}
