import { NOTIFICATION_ICON } from "../../shared/protocol/outlook.ts";
import { ifPossible, office } from "./call.ts";

const MOST_CHARACTERS = 150;

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** A line above the mail, in place of any earlier one under this key. It must hold nothing confidential. */
export async function showInfobar(key: string, text: string, kind: "info" | "error" = "info"): Promise<void> {
  const { ErrorMessage, InformationalMessage } = Office.MailboxEnums.ItemNotificationMessageType;
  const message = shortened(text, MOST_CHARACTERS);
  const details: Office.NotificationMessageDetails =
    kind === "error"
      ? { type: ErrorMessage, message }
      : { type: InformationalMessage, message, icon: NOTIFICATION_ICON, persistent: false };
  const bars = Office.context.mailbox.item?.notificationMessages;
  if (bars)
    await ifPossible(() =>
      office("notificationMessages.replaceAsync", (done) => bars.replaceAsync(key, details, done)),
    );
}
