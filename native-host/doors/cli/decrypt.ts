import { randomUUID } from "node:crypto";
import { readdir } from "node:fs/promises";
import type { Command } from "commander";
import {
  decryptSummary,
  NOTHING_DECRYPTED,
  reasonOf,
  sumOf,
  withCopy,
  type DecryptTally,
} from "../../../shared/archive/tally.ts";
import { overLimit } from "../../../shared/base/limits.ts";
import { explain, Refusal, WordedRefusal } from "../../../shared/base/refusal.ts";
import { printable } from "../../../shared/base/text.ts";
import { notice, type Notice } from "../../../shared/i18n/translator.ts";
import type { DecryptedCopy } from "../../../shared/protocol/archive.ts";
import type { StoredMail } from "../../mailbox/read.ts";
import { Rewriter, rewritten, type Change } from "../../mailbox/rewrite.ts";
import type { Source } from "../../mailbox/sources.ts";
import { systemReason } from "../../system/failure.ts";
import { addCommand, withEngine } from "./command.ts";
import { complain, EXIT, t, UsageError, type CommonOptions, type Invocation } from "./invocation.ts";
import { interruption, placeOf, sourcesOf, STANDARD_INPUT } from "./stored-mail.ts";
import { warn } from "./warning.ts";

interface Options extends CommonOptions {
  out?: string;
  yes?: boolean;
}

export function addDecryptCommand(program: Command): void {
  addCommand(program, "decrypt <paths...>", "help.decrypt")
    .option("--out <folder>", t("help.decrypt.out"))
    .option("--yes", t("help.decrypt.yes"))
    .action((paths: string[], options: Options) =>
      withEngine(options, async (engine) => {
        await engine.call("policy.check", { method: "mail.decryptCopy" });
        const isFilter = paths.includes(STANDARD_INPUT);
        if (isFilter && (paths.length > 1 || options.out !== undefined || options.json))
          throw new UsageError("decrypt.filterAlone");
        const sources = await sourcesOf(paths);
        if (options.out !== undefined) await checkEmpty(options.out);
        if (!options.yes) await warn(warningFor({ isInPlace: options.out === undefined && !isFilter }));
        await decryptAll(sources, options.out, engine);
      }),
    );
}

/** A Maildir's copies have new names, so a second run into the same folder would double them. */
async function checkEmpty(folder: string): Promise<void> {
  // An unset variable in a script must not mean "here".
  if (folder === "") throw new UsageError("decrypt.outUnnamed");
  if ((await readdir(folder).catch(() => [])).length > 0)
    throw new Refusal("decrypt.outNotEmpty", { folder });
}

function warningFor({ isInPlace }: { isInPlace: boolean }): string {
  const consequences = isInPlace ? [t("decrypt.warning.inPlace")] : [];
  return [t("decrypt.warning"), ...consequences, t("decrypt.warning.signatures")].join("\n");
}

async function decryptAll(
  sources: readonly Source[],
  out: string | undefined,
  engine: Invocation,
): Promise<void> {
  const run = randomUUID();
  const checkNotInterrupted = interruption();
  const rewriter = new Rewriter();
  const decrypt = (mail: StoredMail): Promise<DecryptedCopy> => {
    checkNotInterrupted();
    return copyOf(mail, run, engine);
  };
  const rewrite = async (source: Source, change: Change): Promise<void> => {
    if (source.content) process.stdout.write(await rewritten(source, change));
    else await (out === undefined ? rewriter.inPlace(source, change) : rewriter.into(out, source, change));
  };
  let total = NOTHING_DECRYPTED;
  try {
    for (const source of sources) {
      const { tally, stillEncrypted } = await decryptFile(source, decrypt, (change) =>
        rewrite(source, change),
      );
      total = sumOf(total, tally);
      if (source.kind !== "layout") engine.print({ file: source.path, ...tally, stillEncrypted }, () => []);
      for (const { number, reason } of stillEncrypted)
        complain(`${placeOf(source.path, number)}: ${printable(reason.message)}`);
    }
  } finally {
    await rewriter.close();
    // A filter's output is the mail alone.
    if (sources.some(({ content }) => content))
      process.stderr.write(`${decryptSummary(total, t).join("\n")}\n`);
    else if (!engine.json) engine.print(total, () => decryptSummary(total, t));
  }
  if (total.shut + total.leftAlone > 0) process.exitCode = EXIT.refused;
}

interface Outcome {
  tally: DecryptTally;
  stillEncrypted: { number: number | null; reason: Notice }[];
}

/** Its mails count only once the file is stored. */
async function decryptFile(
  { path }: Source,
  decrypt: (mail: StoredMail) => Promise<DecryptedCopy>,
  rewrite: (change: Change) => Promise<void>,
): Promise<Outcome> {
  const outcome: Outcome = { tally: NOTHING_DECRYPTED, stillEncrypted: [] };
  await rewrite(async (mail) => {
    if (mail.mark === "expunged") return null;
    const copy = await decrypt(mail);
    const reason = reasonOf(copy);
    outcome.tally = withCopy(outcome.tally, copy);
    if (reason) outcome.stillEncrypted.push({ number: mail.number, reason });
    return copy.kind === "decrypted" ? copy.message : null;
  }).catch((error: unknown) => {
    if (error instanceof Refusal || error instanceof WordedRefusal) throw error;
    throw new Refusal("decrypt.cannotWrite", { file: printable(path), detail: systemReason(error) });
  });
  return outcome;
}

async function copyOf(
  { message, mark }: StoredMail,
  run: string,
  engine: Invocation,
): Promise<DecryptedCopy> {
  if (!message) return { kind: "shut", reason: explain(overLimit("messageBytes"), t) };
  const copy = await engine.call("mail.decryptCopy", { message, run });
  return copy.kind === "decrypted" && mark === "draft"
    ? { kind: "left-alone", reason: notice(t, "decrypt.left.draft") }
    : copy;
}
