import { Checkbox, Text } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { groupedFingerprint, userIdLabel } from "../keys/certificate.ts";
import type { KeySummary } from "../mail/model.ts";
import { usePlatform } from "./app.tsx";
import { FormCard } from "./form-card.tsx";
import { useTask } from "./hooks.ts";

interface Props {
  summary: KeySummary;
  onVerified: () => void;
  onCancel: () => void;
}

export function VerifyKey({ summary: { fingerprint, userIds }, onVerified, onCancel }: Props): ReactNode {
  const { engine, t } = usePlatform();
  const task = useTask();
  const [isCompared, setCompared] = useState(false);
  const [exportable, setExportable] = useState(false);
  const certify = async (): Promise<void> => {
    await engine.call("keys.certify", { id: fingerprint, exportable });
    onVerified();
  };
  const names = userIds.filter(({ validity }) => validity !== "revoked").map(userIdLabel);
  return (
    <FormCard
      title={t("verify.title")}
      submitLabel={t("verify.submit")}
      canSubmit={isCompared}
      task={task}
      onSubmit={certify}
      onCancel={onCancel}
    >
      <Text>{t("verify.how")}</Text>
      <Text font="monospace" size={400} weight="semibold">
        {groupedFingerprint(fingerprint)}
      </Text>
      <Checkbox
        autoFocus
        label={t("verify.compared", { names: names.join(", ") })}
        checked={isCompared}
        onChange={(_, { checked }) => {
          setCompared(checked === true);
        }}
      />
      <Checkbox
        label={t("verify.exportable")}
        checked={exportable}
        onChange={(_, { checked }) => {
          setExportable(checked === true);
        }}
      />
    </FormCard>
  );
}
