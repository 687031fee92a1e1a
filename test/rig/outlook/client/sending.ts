/** Send, and the Smart Alert that can stop it. */
import { FIELDS } from "../message.ts";
import { tooLong } from "../office/limits.ts";
import type { Sent } from "../server/exchange.ts";
import type { Client } from "./client.ts";
import type { Composing } from "./items.ts";
import type { Ending } from "./runtime.ts";

export interface Held {
  kind: "held";
  /** `refused` is the handler's own word. */
  why: "refused" | Exclude<Ending["kind"], "completed">;
  message: string;
  /** The label of the button that runs the add-in's command, if there is one. */
  button?: string;
  commandId?: string;
  contextData?: unknown;
  canSendAnyway: boolean;
}

export type SendResult = ({ kind: "sent" } & Sent) | Held;

function breachesIn(client: Client, options: Office.SmartAlertsEventCompletedOptions): string[] {
  const { commandId, cancelLabel, errorMessage, errorMessageMarkdown, contextData, sendModeOverride } =
    options;
  const button = client.manifest.buttons.find(({ id, mode }) => id === commandId && mode === "compose");
  const needs = (version: number, ...values: unknown[]): string | false =>
    client.mailbox < version && values.some(Boolean) && `an option needs Mailbox 1.${version}`;
  return [
    tooLong("errorMessage", errorMessage, 500),
    tooLong("errorMessageMarkdown", errorMessageMarkdown, 500),
    tooLong("cancelLabel", cancelLabel, 20),
    commandId !== undefined && !button && `the manifest has no compose button ${commandId}`,
    needs(14, commandId, cancelLabel, contextData, sendModeOverride),
    needs(15, errorMessageMarkdown, button?.functionName),
  ].filter((each) => typeof each === "string");
}

async function askAddIn(client: Client, form: Composing): Promise<Held | undefined> {
  const { name, onSend } = client.manifest;
  if (!onSend) return undefined;
  const ending = await client.runtimes.runEvent(onSend, form);
  const held = { kind: "held", canSendAnyway: onSend.sendMode === "PromptUser" } as const;
  if (ending.kind === "unavailable" && onSend.sendMode !== "Block") return undefined;
  if (ending.kind !== "completed")
    return { ...held, why: ending.kind, message: `${name} is unavailable and cannot process your email.` };

  const options = (ending.options ?? {}) as Office.SmartAlertsEventCompletedOptions;
  if (options.allowEvent ?? true) return undefined;
  const breaches = breachesIn(client, options);
  client.violations.push(...breaches.map((each) => `event.completed: ${each}`));
  const shown = breaches.length > 0 ? {} : options;
  return {
    ...held,
    why: "refused",
    message: shown.errorMessage ?? `${name} has prevented this item from being sent.`,
    button: shown.commandId && (shown.cancelLabel ?? "Take Action"),
    commandId: shown.commandId,
    contextData: shown.contextData,
    canSendAnyway: held.canSendAnyway || shown.sendModeOverride === "promptUser",
  };
}

export async function send(client: Client, form: Composing, asksAddIn: boolean): Promise<SendResult> {
  for (const field of FIELDS)
    if (form.message[field].some(({ isUnresolved }) => isUnresolved))
      client.change(form, { [field]: form.message[field].map(({ name, address }) => ({ name, address })) });

  client.alert = undefined;
  const held = asksAddIn ? await askAddIn(client, form) : undefined;
  if (held) {
    if (client.form === form) client.alert = held;
    client.show();
    return held;
  }
  client.closeForm();
  return { kind: "sent", ...(await client.exchange.sendDraft(form.message)) };
}
