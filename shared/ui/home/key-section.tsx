import { Button, mergeClasses, SearchBox, Subtitle1, Text } from "@fluentui/react-components";
import { AddRegular, ArrowImportRegular } from "@fluentui/react-icons";
import { useState, type ReactNode } from "react";
import { userIdLabel } from "../../keys/certificate.ts";
import { matchesSearch } from "../../mail/key-summary.ts";
import type { KeySummary } from "../../mail/model.ts";
import type { Result } from "../../protocol/methods.ts";
import { usePlatform } from "../app.tsx";
import { CreateKey, type Identity } from "../create-key.tsx";
import { useTask } from "../hooks.ts";
import { ImportKey } from "../import-key.tsx";
import { useLayout } from "../layout.tsx";
import { NoticeBar } from "../signs.tsx";
import { AdoptGnupgButton } from "./adopt-gnupg.tsx";
import { KeyRow } from "./key-row.tsx";

const SEARCHABLE_FROM = 8;
const MOST_SHOWN = 50;

interface Props {
  whose: "own" | "correspondent" | "authority";
  keys: readonly KeySummary[];
  identities: readonly Identity[];
  onChange: () => void;
}

export function KeySection({ whose, keys, identities, onChange }: Props): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  const adoption = useTask();
  const [form, setForm] = useState<"create" | "import" | null>(null);
  const [news, setNews] = useState<{ done: string; skipped: string } | null>(null);
  const [search, setSearch] = useState("");
  const show = (next: typeof form) => (): void => {
    setNews(null);
    setForm(next);
  };
  const finish = (done: string, skipped = ""): void => {
    setForm(null);
    setNews({ done, skipped });
    onChange();
  };
  const onImported = (result: Result<"keys.import">): void => {
    const lines = [
      ...result.keys.map((key) => `${t(`import.${key.change}`)}: ${key.userIds.map(userIdLabel).join(", ")}`),
      ...result.revocationLists.map(({ issuer, nextUpdate }) =>
        t("import.list", { issuer, date: new Date(nextUpdate) }),
      ),
    ];
    const isOnlyPublic =
      whose === "own" && result.keys.length > 0 && result.keys.every(({ secret }) => secret === "none");
    const skipped = [
      ...result.skipped.map(({ message }) => message),
      ...(isOnlyPublic ? [t("import.onlyPublic")] : []),
    ];
    finish(lines.slice(0, 10).join("\n") + (lines.length > 10 ? "\n…" : ""), skipped.join("\n"));
  };

  const isFirstRun = whose === "own" && keys.length === 0;
  const hasKey = ({ email }: Identity): boolean =>
    keys.some((key) => !key.unusable && key.userIds.some((each) => each.email === email.toLowerCase()));
  const found = keys.filter((key) => matchesSearch(key, search));
  return (
    <section className={layout.stack}>
      <div className={layout.row}>
        <Subtitle1 as="h2" className={mergeClasses(layout.heading, layout.grow)}>
          {t(isFirstRun ? "home.welcome" : `home.keys.${whose}`)}
        </Subtitle1>
        {whose === "own" && (
          <Button
            appearance={isFirstRun && !form ? "primary" : "secondary"}
            icon={<AddRegular />}
            onClick={show("create")}
          >
            {t("action.createKey")}
          </Button>
        )}
        <Button icon={<ArrowImportRegular />} onClick={show("import")}>
          {t(`action.import.${whose}`)}
        </Button>
        {whose === "own" && (
          <AdoptGnupgButton
            isRepeat={keys.some(({ secret }) => secret === "gnupg")}
            task={adoption}
            onAdopted={finish}
          />
        )}
      </div>
      <NoticeBar intent="error" notice={adoption.failure} />
      {keys.length === 0 && <Text>{t(`home.empty.${whose}`)}</Text>}
      {form === "create" && (
        <CreateKey
          identities={identities.toSorted((a, b) => Number(hasKey(a)) - Number(hasKey(b)))}
          onCreated={() => {
            finish(t("create.done"));
          }}
          onCancel={show(null)}
        />
      )}
      {form === "import" && <ImportKey whose={whose} onImported={onImported} onCancel={show(null)} />}
      {news && <NoticeBar intent="success" notice={{ message: news.done }} />}
      {news?.skipped && <NoticeBar intent="warning" notice={{ message: news.skipped }} />}
      {keys.length >= SEARCHABLE_FROM && (
        <SearchBox
          aria-label={t("keys.search")}
          placeholder={t("keys.search")}
          value={search}
          onChange={(_, { value }) => {
            setSearch(value);
          }}
        />
      )}
      {found.length > 0 && (
        <ul className={layout.list}>
          {found.slice(0, MOST_SHOWN).map((key) => (
            <KeyRow key={key.fingerprint} summary={key} onChange={onChange} />
          ))}
        </ul>
      )}
      {found.length > MOST_SHOWN && (
        <Text className={layout.quiet}>{t("keys.more", { count: found.length - MOST_SHOWN })}</Text>
      )}
    </section>
  );
}
