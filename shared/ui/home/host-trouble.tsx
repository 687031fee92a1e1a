import { Button, makeStyles, mergeClasses, Subtitle1, Text, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Notice } from "../../i18n/translator.ts";
import { usePlatform } from "../app.tsx";
import { useLayout } from "../layout.tsx";

const useStyles = makeStyles({
  command: {
    margin: 0,
    padding: tokens.spacingHorizontalM,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    userSelect: "all",
  },
});

export function HostTrouble({ reason, onRetry }: { reason: Notice; onRetry: () => void }): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  const styles = useStyles();
  const isMissing = reason.code === "host.missing";
  return (
    <section className={mergeClasses(layout.stack, layout.card)}>
      <Subtitle1 as="h2" className={layout.heading}>
        {t(isMissing ? "home.hostMissing" : "home.hostFailed")}
      </Subtitle1>
      <Text>{isMissing ? t("home.hostMissing.how") : reason.message}</Text>
      {isMissing && <pre className={styles.command}>sealpost install --thunderbird</pre>}
      <Text>{t("home.doctor")}</Text>
      <pre className={styles.command}>sealpost doctor</pre>
      <div>
        <Button appearance="primary" onClick={onRetry}>
          {t("action.retry")}
        </Button>
      </div>
    </section>
  );
}
