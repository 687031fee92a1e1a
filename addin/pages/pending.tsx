import { Button, mergeClasses, Spinner } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { usePlatform } from "../../shared/ui/app.tsx";
import type { Loaded } from "../../shared/ui/hooks.ts";
import { useLayout } from "../../shared/ui/layout.tsx";
import { NoticeBar } from "../../shared/ui/signs.tsx";
import { PairForm } from "./pair-form.tsx";

interface Props {
  loaded: Exclude<Loaded<unknown>, { state: "ready" }>;
  onRetry: () => void;
}

/** The pane while it has nothing to show yet: it waits, or gives the cause and the next step. */
export function Pending({ loaded, onRetry }: Props): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  return (
    <main className={mergeClasses(layout.stack, layout.pane)}>
      {loaded.state === "loading" ? (
        <Spinner label={t("outlook.working")} />
      ) : loaded.reason.code === "pairing.needed" ? (
        <PairForm name="Outlook" onPaired={onRetry} />
      ) : (
        <>
          <NoticeBar intent="error" notice={loaded.reason} />
          <div>
            <Button appearance="primary" onClick={onRetry}>
              {t("action.retry")}
            </Button>
          </div>
        </>
      )}
    </main>
  );
}
