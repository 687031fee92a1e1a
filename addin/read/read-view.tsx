import { mergeClasses, Text } from "@fluentui/react-components";
import { useCallback, useEffect, useState, type ReactNode } from "react";
import { Refusal } from "../../shared/base/refusal.ts";
import type { Engine } from "../../shared/protocol/methods.ts";
import { usePlatform } from "../../shared/ui/app.tsx";
import { useLoaded } from "../../shared/ui/hooks.ts";
import { useLayout } from "../../shared/ui/layout.tsx";
import { personOf, readItem } from "../office/item.ts";
import { noteEncryptedThread } from "../office/memory.ts";
import { openReceived } from "../office/received.ts";
import { counterOf } from "../pages/changes.ts";
import { Pending } from "../pages/pending.tsx";
import type { Received } from "./answer.ts";
import { OpenedMail } from "./opened-mail.tsx";

const selections = counterOf((onEvent, done) =>
  Office.context.mailbox.addHandlerAsync(Office.EventType.ItemChanged, onEvent, done),
);

/** Follows the selection. Each selected mail gets a reader of its own, so that no late result can show under another. */
export function ReadView({ showsMail }: { showsMail: boolean }): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  const selection = selections.useCount();
  const [following, retry] = useLoaded(selections.start);
  if (following.state !== "ready") return <Pending loaded={following} onRetry={retry} />;
  const item = readItem();
  if (item) return <Reader key={selection} item={item} showsMail={showsMail} />;
  return (
    <main className={mergeClasses(layout.stack, layout.pane)}>
      <Text>{t("read.nothing")}</Text>
    </main>
  );
}

function Reader({ item: selected, showsMail }: { item: Office.MessageRead; showsMail: boolean }): ReactNode {
  const { engine } = usePlatform();
  const [item] = useState(selected);
  const [leaving] = useState(() => new AbortController());
  const [allowHtml, setAllowHtml] = useState(false);
  useEffect(() => () => leaving.abort(), [leaving]);
  const [loaded, reload] = useLoaded(
    useCallback(() => open(item, allowHtml, engine, leaving.signal), [item, allowHtml, engine, leaving]),
  );
  if (loaded.state !== "ready") return <Pending loaded={loaded} onRetry={reload} />;
  return (
    <OpenedMail
      mail={loaded.value}
      showsMail={showsMail}
      onRetry={reload}
      onShowFormatted={() => setAllowHtml(true)}
    />
  );
}

async function open(
  item: Office.MessageRead,
  allowHtml: boolean,
  engine: Engine,
  signal: AbortSignal,
): Promise<Received> {
  const { itemId, conversationId, internetMessageId, dateTimeCreated: date } = item;
  const people = { from: personOf(item.from), recipients: [...item.to, ...item.cc].map(personOf) };
  const opened = await openReceived(item, (stored) => {
    // Outlook answers for the mail that is selected now, whichever item was asked.
    if (readItem()?.itemId !== itemId) throw new Refusal("cancelled");
    return engine.call("mail.openItem", { item: stored, allowHtml }, signal);
  });
  if (opened.report.encryption.status !== "none")
    await noteEncryptedThread({ conversationId, internetMessageId });
  return { ...opened, ...people, date };
}
