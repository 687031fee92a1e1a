/** The way out of a compose window: first the confirmation, then the seal. Whatever fails on it stops the mail. */
import { explain, hasCode, Refusal } from "../../shared/base/refusal.ts";
import type { Approval, Switches, Wishes } from "../../shared/mail/model.ts";
import type { Outgoing, OutgoingAnswer } from "../bridge.ts";
import { t } from "../language.ts";
import { addressesAsMessage } from "./compose-addresses.ts";
import { switchesOf } from "./compose-setup.ts";
import { showDialog } from "./dialogs.ts";
import { encryptsAllDrafts, noteEncryptedDraft } from "./draft-habit.ts";
import { host } from "./host.ts";
import { bridge } from "./thunderbird.ts";

const approvals = new Map<number, Approval>();
const underWay = new Map<number, AbortController>();

/** Stops whatever is being confirmed or sealed for this window. */
export function abandon(tabId: number): void {
  underWay.get(tabId)?.abort();
  approvals.delete(tabId);
}

export function isOnItsWayOut(tabId: number): boolean {
  return underWay.has(tabId);
}

async function abandonably<T>(tabId: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  underWay.set(tabId, controller);
  try {
    return await work(controller.signal);
  } finally {
    if (underWay.get(tabId) === controller) underWay.delete(tabId);
  }
}

/** Never throws: Thunderbird would leave the window locked. */
export async function confirmSend(
  tabId: number,
  details: messenger.compose.ComposeDetails,
): Promise<{ cancel: boolean }> {
  approvals.delete(tabId);
  try {
    const switches = await switchesOf(tabId);
    if (!switches.sign && !switches.encrypt) return { cancel: false };
    const faults = await bridge.faults();
    if (faults.length > 0) throw new Refusal("addOn.thunderbirdChanged", { faults: faults.join("; ") });

    const message = await addressesAsMessage(details);
    const wishes: Wishes = { ...switches, recipientKeys: [], bcc: "shared" };
    const approval = await abandonably(
      tabId,
      async (signal) =>
        (await approvalWithoutAsking(message, wishes)) ?? showDialog("confirm", { message, wishes }, signal),
    );
    if (approval) approvals.set(tabId, approval);
    return { cancel: !approval };
  } catch (error) {
    void showDialog("alert", explain(error, t));
    return { cancel: true };
  }
}

async function approvalWithoutAsking(message: Uint8Array, wishes: Wishes): Promise<Approval | null> {
  if ((await host.call("settings.get", {}))["send.confirm"] === "always") return null;
  const plan = await host.call("mail.plan", { message, wishes });
  return plan.kind === "ready" ? plan.approval : null;
}

export async function answerOutgoing(outgoing: Outgoing): Promise<OutgoingAnswer> {
  try {
    const switches = await switchesOf(outgoing.tabId);
    return await abandonably(outgoing.tabId, (signal) =>
      (outgoing.mode === "send" ? send : save)(outgoing, switches, signal),
    );
  } catch (error) {
    return { kind: "refuse", reason: explain(error, t).message };
  }
}

async function send(
  { tabId, builtIn }: Outgoing,
  { sign, encrypt }: Switches,
  signal: AbortSignal,
): Promise<OutgoingAnswer> {
  const approval = approvals.get(tabId);
  approvals.delete(tabId);
  if (!sign && !encrypt && !approval) return { kind: "pass" };
  // Sealing takes the place of Thunderbird's own protection, and must not do less.
  if ((builtIn.encrypt && !encrypt) || (builtIn.sign && !sign)) throw new Refusal("compose.bothProtections");
  if (approval?.sign !== sign || approval.encrypt !== encrypt) throw new Refusal("seal.changed");

  const { copies } = await host.call(
    "mail.seal",
    { message: await bridge.readOutgoing(tabId), approval },
    signal,
  );
  const [copy] = copies;
  if (!copy || copies.length > 1) throw new Error(`expected one copy and got ${copies.length}`);
  return { kind: "replace", message: copy.message };
}

async function save(
  { tabId, builtIn, accountAddress }: Outgoing,
  switches: Switches,
  signal: AbortSignal,
): Promise<OutgoingAnswer> {
  const isProtected = switches.sign || switches.encrypt || switches.quotesEncrypted;
  if (builtIn.encrypt && !isProtected) return { kind: "pass" };
  try {
    const draft = await host.call(
      "mail.sealDraft",
      { message: await bridge.readOutgoing(tabId), switches, accountAddress },
      signal,
    );
    if (draft.kind === "not-wanted") return { kind: "pass" };
    await noteEncryptedDraft({ wasAskedFor: isProtected });
    return { kind: "replace", message: draft.message };
  } catch (error) {
    // Someone who has not set Sealpost up yet must still be able to save.
    if (hasCode(error, "host.missing") && !isProtected && !(await encryptsAllDrafts()))
      return { kind: "pass" };
    throw error;
  }
}
