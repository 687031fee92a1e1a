/** The event page. Its listeners are added at the top level, or Thunderbird would not wake it for them. */
import "../../shared/base/no-eval.ts";
import { serveJob } from "./archive/jobs.ts";
import { addArchiveMenus, onArchiveMenu } from "./archive/menus.ts";
import { removeStagingFolder } from "./archive/staging.ts";
import { t } from "../language.ts";
import type { ServiceRequest } from "../services.ts";
import { learnFrom } from "./autocrypt.ts";
import { refreshComposeButton } from "./compose-button.ts";
import { forgetWindow } from "./compose-setup.ts";
import { learnDraftHabit } from "./draft-habit.ts";
import { answerIncoming } from "./incoming.ts";
import { abandon, answerOutgoing, confirmSend, isOnItsWayOut } from "./outgoing.ts";
import { refreshComposeButtons, serve, services } from "./page-services.ts";
import { demandsFor } from "./rules.ts";
import { refreshStatusButton } from "./status-button.ts";
import { bridge, onBeforeSend, onMessagesDisplayed, stayingAwake, toolbarButton } from "./thunderbird.ts";
import { answerUnattended } from "./unattended.ts";

const LOCK_ITEM = "lock";

bridge.onIncoming.addListener((incoming) => stayingAwake(answerIncoming(incoming)));
bridge.onDisplayChanged.addListener((tabId) => void refreshStatusButton(tabId));
onMessagesDisplayed.addListener((_, { messages: [only, ...others] }) => {
  if (only && others.length === 0) void learnFrom(only.id);
});

bridge.onOutgoing.addListener((outgoing) => stayingAwake(answerOutgoing(outgoing)));
bridge.onUnattended.addListener((mail) => stayingAwake(answerUnattended(mail)));
bridge.onAbandoned.addListener(abandon);
onBeforeSend.addListener(async ({ id }, details) =>
  id === undefined ? { cancel: true } : stayingAwake(confirmSend(id, details)),
);

const refresh = ({ id, type }: messenger.tabs.Tab): void => {
  if (id !== undefined && type === "messageCompose") refreshComposeButton(id);
};
messenger.tabs.onCreated.addListener(refresh);
messenger.compose.onIdentityChanged.addListener(refresh);
bridge.onRecipientsChanged.addListener((tabId) => {
  // Reading a window's details resets the fields that Thunderbird is about to send to.
  if (!isOnItsWayOut(tabId)) refreshComposeButton(tabId);
});
messenger.tabs.onRemoved.addListener((tabId) => {
  abandon(tabId);
  forgetWindow(tabId);
});

messenger.runtime.onMessage.addListener((request: ServiceRequest) => stayingAwake(serve(request)));
toolbarButton.onClicked.addListener(() => void services.openHome());
messenger.menus.onClicked.addListener(({ menuItemId }) => {
  if (menuItemId === LOCK_ITEM) void services.engine("secrets.lock", {});
});
messenger.menus.onClicked.addListener((click) => void onArchiveMenu(click));
messenger.runtime.onConnect.addListener(serveJob);

// With this listener, the page and the host start with Thunderbird, and the first mail need not wait for them.
messenger.runtime.onStartup.addListener(() => undefined);

void messenger.menus.removeAll().then(() => {
  const contexts = ["action", "compose_action", "message_display_action"] as messenger.menus.ContextType[];
  messenger.menus.create({ id: LOCK_ITEM, title: t("action.lock"), contexts });
  addArchiveMenus();
});
void refreshComposeButtons();
removeStagingFolder().catch(() => undefined);
// A missing host is explained where the user first needs it.
Promise.all([learnDraftHabit(), demandsFor({ recipients: [] })]).catch(() => undefined);
