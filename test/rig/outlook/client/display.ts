/** Turns Outlook's state into the page's view, and the page's actions into changes of that state. */
import { asHtml, written, type Message } from "../message.ts";
import type { Action, Sheet, View } from "../page/view.ts";
import { frameName } from "../real/host.ts";
import { FOLDERS, type Folder } from "../server/exchange.ts";
import type { Client } from "./client.ts";
import type { Item } from "./items.ts";
import { send } from "./sending.ts";

function sheetOf(item: Item): Sheet {
  const { message, mode } = item;
  const { body, attachments } = (item.mode === "read" && item.decrypted) || message;
  const line = (field: "to" | "cc" | "bcc"): string => message[field].map(written).join("; ");
  let html = asHtml(body);
  // The fragment keeps the content id, so that an edited body can have it back.
  for (const { contentId, content } of attachments.filter((each) => each.contentId))
    html = html.replaceAll(
      `cid:${contentId}`,
      `data:image/png;base64,${content.toString("base64")}#cid:${contentId}`,
    );
  html = html.replace(/\ssrc="cid:[^"]*"/g, "");
  return {
    id: message.id,
    mode,
    fields: {
      from: written(message.from),
      to: line("to"),
      cc: line("cc"),
      bcc: line("bcc"),
      subject: message.subject,
    },
    html,
    attachments: attachments.filter(({ contentId }) => !contentId).map(({ name }) => name),
    infobars: [...item.notifications.values()].map(({ message, type, actions: [action] = [] }) => ({
      message,
      isError: type === "errorMessage",
      action: action && { label: action.actionText, commandId: action.commandId },
    })),
  };
}

export function viewOf(client: Client): View {
  const { exchange, front, manifest, runtimes, settings } = client;
  const pane = runtimes.pane(front?.mode ?? "read");
  const messages: Message[] = exchange.folders[client.folder];
  return {
    title: `${client.account.address} · ${settings.profile} · Mailbox 1.${client.mailbox}`,
    isDark: settings.theme === "dark",
    folders: FOLDERS.map((name) => ({
      name,
      count: exchange.folders[name].length,
      isOpen: name === client.folder,
    })),
    list: messages.toReversed().map(({ id, from, to, subject }) => ({
      id,
      who: client.folder === "Inbox" ? from.name : to.map(({ name }) => name).join("; "),
      subject,
      isOpen: id === front?.message.id,
    })),
    ribbon: client.buttons,
    sheet: front && sheetOf(front),
    pane: pane && { title: manifest.name, canPin: pane.canPin, isPinned: pane.isPinned },
    frames: runtimes.all
      .filter(({ isBare }) => !isBare)
      .map((each) => ({
        id: each.id,
        url: each.url,
        name: frameName(each.id, settings.language),
        isPane: each.kind === "pane",
        isShown: each === pane,
      })),
    alert: client.alert,
  };
}

export function openMessage(client: Client, id: string): void {
  const { Inbox, Sent, Drafts, Deleted } = client.exchange.folders;
  const draft = [...Drafts, ...Deleted].find((each) => each.id === id);
  const mail = [...Inbox, ...Sent].find((each) => each.id === id);
  if (draft) client.open(draft);
  else if (mail) client.select(mail);
  else throw new Error("the mailbox has no such message");
}

export async function act(client: Client, action: Action): Promise<unknown> {
  const { form, alert, runtimes } = client;
  const pane = runtimes.pane(client.front?.mode ?? "read");
  switch (action.kind) {
    case "new":
      return client.compose({});
    case "reply":
    case "replyAll":
    case "forward":
      return client.respond(action.kind);
    case "open":
      return openMessage(client, action.id);
    case "press":
      return client.press(action.id);
    case "takeAction":
      return client.press(alert?.commandId, alert?.contextData);
    case "send":
    case "sendAnyway":
      return form && send(client, form, action.kind === "send");
    case "close":
    case "discard":
      return client.closeForm(action.kind === "discard");
    case "closePane":
      return pane && runtimes.end(pane);
    case "attach":
      return (
        form && client.write(form, { files: [{ ...action, content: Buffer.from(action.base64, "base64") }] })
      );
    case "edit": {
      const { field, value } = action;
      const list = value.split(/[;,]/).filter((each) => each.trim());
      const text = value.replace(/data:[^"#]*#(?=cid:)/g, "");
      return form && client.write(form, { [field]: /^(to|b?cc)$/.test(field) ? list : text });
    }
    case "folder":
      client.folder = action.id as Folder;
      return client.show();
    case "pin":
      if (!pane?.canPin) throw new Error("there is no pane that can be pinned");
      pane.isPinned = !pane.isPinned;
      return client.show();
    case "dontSend":
      client.alert = undefined;
      return client.show();
  }
}
