/** What Outlook runs unseen. It is built as one file that needs no DOM, for the classic JavaScript-only runtime. */
import { explain } from "../../shared/base/refusal.ts";
import { translator, type Translator } from "../../shared/i18n/translator.ts";
import { FUNCTIONS } from "../../shared/protocol/outlook.ts";
import { showInfobar } from "../office/infobar.ts";
import { decryptInPlace } from "./decrypt.ts";
import { verdictOnSend } from "./gate.ts";
import { toggle } from "./toggles.ts";

type Completion = Parameters<Office.MailboxEvent["completed"]>[0];

/** Outlook waits five minutes for a handler that does not complete, so each does, whatever has failed. */
function associate(
  name: string,
  handle: (t: Translator) => Promise<Completion>,
  onFailure?: Completion,
): void {
  Office.actions.associate(name, (event: Office.MailboxEvent) => {
    const t = translator(Office.context.displayLanguage);
    void handle(t)
      .catch((error: unknown) =>
        showInfobar("state", explain(error, t).message, "error").then(() => onFailure),
      )
      .then(
        (completion) => event.completed(completion),
        () => event.completed(onFailure),
      );
  });
}

associate(FUNCTIONS.guardSend, verdictOnSend, { allowEvent: false });
associate(FUNCTIONS.openSealed, decryptInPlace, { allowEvent: false });
associate(FUNCTIONS.toggleSign, (t) => toggle("sign", t).then(() => undefined));
associate(FUNCTIONS.toggleEncrypt, (t) => toggle("encrypt", t).then(() => undefined));

// The classic runtime never gets ready, and the web's dispatches nothing until it is asked to.
void Office.onReady();
