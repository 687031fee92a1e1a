import { Button } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { KeySummary } from "../../mail/model.ts";
import { usePlatform } from "../app.tsx";
import { useTask } from "../hooks.ts";
import { KeyLabel } from "../key-label.tsx";
import { useLayout } from "../layout.tsx";
import { NoticeBar, ToneText } from "../signs.tsx";
import { VerifyKey } from "../verify-key.tsx";

export function KeyRow({ summary, onChange }: { summary: KeySummary; onChange: () => void }): ReactNode {
  const { engine, t, saveFile } = usePlatform();
  const layout = useLayout();
  const task = useTask();
  const [isVerifying, setVerifying] = useState(false);
  const { fingerprint, secret, userIds, unusable } = summary;
  const save = (method: "keys.export" | "keys.exportSecret", suffix: string) => (): void => {
    task.run(async () => {
      const { armored } = await engine.call(method, { id: fingerprint });
      const owner = (userIds[0]?.email ?? "").replace(/[^\w@.+-]/g, "_").replace(/^\.+/, "");
      await saveFile(`${owner}_${fingerprint.slice(-16)}_${suffix}.asc`, armored);
    });
  };
  const closeForm = (): void => {
    setVerifying(false);
    onChange();
  };
  return (
    <li className={layout.stack}>
      <div className={layout.row}>
        <div className={layout.grow}>
          <KeyLabel summary={summary} />
        </div>
        {userIds.some(({ validity }) => validity === "unknown") && (
          <Button
            size="small"
            onClick={() => {
              setVerifying(true);
            }}
          >
            {t("action.verify")}
          </Button>
        )}
        <Button size="small" onClick={save("keys.export", "public")}>
          {t("action.export")}
        </Button>
        {secret === "local" && (
          <Button size="small" onClick={save("keys.exportSecret", "SECRET")}>
            {t("action.backUp")}
          </Button>
        )}
      </div>
      {unusable && <ToneText tone="danger">{unusable.message}</ToneText>}
      <NoticeBar intent="error" notice={task.failure} />
      {isVerifying && <VerifyKey summary={summary} onVerified={closeForm} onCancel={closeForm} />}
    </li>
  );
}
