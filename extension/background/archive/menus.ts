import { explain } from "../../../shared/base/refusal.ts";
import { printable } from "../../../shared/base/text.ts";
import type { TextId } from "../../../shared/i18n/translator.ts";
import { showDialog } from "../dialogs.ts";
import { host } from "../host.ts";
import { t } from "../../language.ts";
import { pageUrl, type Dialogs } from "../../services.ts";
import { allOf } from "./mails.ts";

type MailFolder = messenger.folders.MailFolder;
type Click = messenger.menus.OnClickData & { selectedFolders?: MailFolder[] };

interface Item {
  readonly title: TextId;
  readonly contexts: readonly string[];
  readonly choose: (click: Click) => Promise<unknown>;
}

const ITEMS: Readonly<Record<string, Item>> = {
  search: {
    title: "search.menu",
    contexts: ["folder_pane", "action"],
    choose: ({ selectedFolders = [] }) => {
      const query = new URLSearchParams(idsOf(selectedFolders).map((id) => ["folder", id]));
      return messenger.tabs.create({ url: `${pageUrl("search")}&${query.toString()}` });
    },
  },
  "decrypt-folder": {
    title: "decrypt.menu.folder",
    contexts: ["folder_pane"],
    choose: ({ selectedFolders = [] }) => {
      const names = printable(selectedFolders.map(({ name }) => name).join(", "));
      const folderIds = idsOf(selectedFolders.filter(({ isRoot }) => !isRoot));
      return offerToDecrypt({ scope: t("decrypt.scope.folders", { names }), selection: { folderIds } });
    },
  },
  "decrypt-mails": {
    title: "decrypt.menu.mails",
    contexts: ["message_list"],
    async choose({ selectedMessages }) {
      const messageIds = (selectedMessages ? await allOf(selectedMessages) : []).map(({ id }) => id);
      const scope = t("decrypt.scope.mails", { count: messageIds.length });
      return offerToDecrypt({ scope, selection: { messageIds } });
    },
  },
};

export function addArchiveMenus(): void {
  for (const [id, { title, contexts }] of Object.entries(ITEMS))
    messenger.menus.create({ id, title: t(title), contexts: contexts as messenger.menus.ContextType[] });
}

export async function onArchiveMenu(click: Click): Promise<void> {
  await ITEMS[click.menuItemId]
    ?.choose(click)
    .catch((error: unknown) => showDialog("alert", explain(error, t)));
}

async function offerToDecrypt(offer: Dialogs["decrypt"]["input"]): Promise<void> {
  await host.call("policy.check", { method: "mail.decryptCopy" });
  await showDialog("decrypt", offer);
}

function idsOf(folders: readonly MailFolder[]): string[] {
  return folders.flatMap(({ id }) => id ?? []);
}
