/** Autocrypt's view into the mailbox. */
import { traceIn, TRACES, type Trace } from "../../shared/autocrypt/traces.ts";
import { concat, utf8 } from "../../shared/base/bytes.ts";
import { printable } from "../../shared/base/text.ts";
import { normalAddress } from "../../shared/mime/address.ts";
import { headerText, writeHeaders, type Header } from "../../shared/mime/header.ts";
import { allOf, messages } from "./archive/mails.ts";
import { host } from "./host.ts";
import { headersOf, rawMessage } from "./thunderbird.ts";

const RECENT_MS = 30 * 24 * 60 * 60 * 1000;
const MOST_LOOKED_AT = 100;

const asMessage = (headers: readonly Header[]): Uint8Array => utf8(`${writeHeaders(headers)}\r\n`);

/** Never throws: no mail is the worse for what could not be learned from it. */
export async function learnFrom(messageId: number, decrypted?: readonly Header[]): Promise<void> {
  try {
    const { junk, folder, external } = await messenger.messages.get(messageId);
    // A mail that is attached to another could be from anyone.
    if (junk || external || folder?.specialUse?.includes("junk")) return;
    await host.call("autocrypt.learn", {
      message: asMessage(await headersOf(messageId)),
      decrypted: decrypted && asMessage(decrypted),
    });
  } catch {
    // The host is missing, or the mail is gone.
  }
}

/** In the user's recent mail, and in mail to themselves of any age. */
export async function findTrace(address: string): Promise<Trace> {
  const queries = [{ fromDate: new Date(Date.now() - RECENT_MS) }, { recipients: address }].map(
    async (query) => {
      const found = await allOf(await messages.query({ author: address, ...query }));
      return found.sort((a, b) => Number(b.date) - Number(a.date)).slice(0, MOST_LOOKED_AT);
    },
  );
  const [recent = [], toSelf = []] = await Promise.all(queries);
  const seen: { kind: string | null; headers: Header[] }[] = [];
  for (const mail of [...toSelf, ...recent]) {
    const headers = await headersOf(mail.id).catch(() => []);
    const kind = traceIn(headers);
    if (kind === "setup") return { kind, message: await rawMessage(mail.id) };
    if (recent.includes(mail)) seen.push({ kind, headers });
  }
  const [best] = TRACES.flatMap((kind) => seen.filter((each) => each.kind === kind));
  if (best?.kind !== "announced") return { kind: best ? "encrypted" : "none" };
  const program = headerText(best.headers, "user-agent") ?? headerText(best.headers, "x-mailer") ?? "";
  return { kind: "announced", program: printable(program).slice(0, 60) };
}

/** Into the Inbox on the server, where the user's other programs find it. False for an account that has none. */
export async function fileInInbox(address: string, message: Uint8Array): Promise<boolean> {
  const identity = (await messenger.identities.list()).find(
    ({ email = "" }) => normalAddress(email) === address,
  );
  const account = identity?.accountId ? await messenger.accounts.get(identity.accountId, false) : null;
  if (account?.type !== "imap" || !navigator.onLine) return false;
  const [inbox] = await messenger.folders.query({ accountId: account.id, specialUse: ["inbox"] });
  if (inbox?.id) await messages.import(new File([concat([message])], "setup.eml"), inbox.id, {});
  return inbox !== undefined;
}
