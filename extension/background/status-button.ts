/** The button above a mail that tells its status. It is part of Thunderbird's window, where a sender cannot draw. */
import { overallVerdict, type Verdict } from "../../shared/mail/status.ts";
import { t } from "../language.ts";
import type { PaneStatus } from "../services.ts";
import { bridge } from "./thunderbird.ts";

export async function paneStatus(tabId: number): Promise<PaneStatus> {
  const displayed = await bridge.displayed(tabId);
  if (displayed === "loading") return { kind: "loading" };
  if (!displayed) return { kind: "unprotected" };
  const status = JSON.parse(displayed.note) as PaneStatus;
  return displayed.byThunderbird && status.kind === "checked" ? { kind: "thunderbird" } : status;
}

function verdictOf(pane: PaneStatus): Pick<Verdict, "tone" | "headline"> {
  if (pane.kind === "checked") return overallVerdict(pane.status, t);
  return { tone: pane.kind === "unchecked" ? "caution" : "neutral", headline: t(`status.${pane.kind}`) };
}

export async function refreshStatusButton(tabId: number): Promise<void> {
  const { tone, headline } = verdictOf(await paneStatus(tabId));
  await Promise.all([
    messenger.messageDisplayAction.setTitle({ tabId, title: headline }),
    messenger.messageDisplayAction.setIcon({ tabId, path: `icons/${tone}.svg` }),
  ]);
}
