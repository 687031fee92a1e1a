import { Button, makeStyles, mergeClasses, Spinner, Text, Title2, tokens } from "@fluentui/react-components";
import { LockClosedRegular } from "@fluentui/react-icons";
import { useCallback, useState, type ReactNode } from "react";
import type { Notice } from "../../i18n/translator.ts";
import { usePlatform } from "../app.tsx";
import type { Identity } from "../create-key.tsx";
import { useLoaded, useTask } from "../hooks.ts";
import { useLayout } from "../layout.tsx";
import { NoticeBar } from "../signs.tsx";
import { HostTrouble } from "./host-trouble.tsx";
import { KeySection } from "./key-section.tsx";
import { SettingsSection } from "./settings-section.tsx";

const useStyles = makeStyles({
  page: {
    maxWidth: "780px",
    margin: "0 auto",
    padding: tokens.spacingHorizontalXXL,
    gap: tokens.spacingVerticalXXL,
  },
});

interface Props {
  identities: readonly Identity[];
  /** Something wrong with the mail client itself. */
  fault: Notice | null;
}

/** The main page, which is also the first that a new user sees. */
export function Home({ identities, fault }: Props): ReactNode {
  const { engine, t } = usePlatform();
  const layout = useLayout();
  const styles = useStyles();
  const [loaded, reload] = useLoaded(useCallback(() => engine.call("keys.list", {}), [engine]));
  const keys = loaded.state === "ready" ? loaded.value.keys : [];
  const own = keys.filter(({ secret }) => secret !== "none");
  return (
    <main className={mergeClasses(layout.stack, styles.page)}>
      <header className={layout.row}>
        <Title2 as="h1" className={mergeClasses(layout.heading, layout.grow)}>
          Sealpost
        </Title2>
        {own.length > 0 && <LockButton />}
      </header>
      <NoticeBar intent="error" notice={fault} />
      {loaded.state === "loading" && <Spinner />}
      {loaded.state === "failed" && <HostTrouble reason={loaded.reason} onRetry={reload} />}
      {loaded.state === "ready" && (
        <>
          <KeySection whose="own" keys={own} identities={identities} onChange={reload} />
          <KeySection
            whose="correspondent"
            keys={keys.filter(({ secret }) => secret === "none")}
            identities={[]}
            onChange={reload}
          />
          <SettingsSection />
        </>
      )}
      <Text size={200} className={layout.quiet}>
        {t("home.disclaimer")}
      </Text>
    </main>
  );
}

function LockButton(): ReactNode {
  const { engine, t } = usePlatform();
  const task = useTask();
  const [isLocked, setLocked] = useState(false);
  const lock = async (): Promise<void> => {
    await engine.call("secrets.lock", {});
    setLocked(true);
  };
  return (
    <>
      <Text role="status">{task.failure?.message ?? (isLocked ? t("home.locked") : "")}</Text>
      <Button
        icon={<LockClosedRegular />}
        onClick={() => {
          task.run(lock);
        }}
        onBlur={() => {
          setLocked(false);
        }}
      >
        {t("action.lock")}
      </Button>
    </>
  );
}
