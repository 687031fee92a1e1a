/** The small things that tell a state. Each has a shape or words besides its colour. */
import { Badge, makeStyles, MessageBar, MessageBarBody, Text, tokens } from "@fluentui/react-components";
import {
  ShieldCheckmarkFilled,
  ShieldDismissFilled,
  ShieldErrorFilled,
  ShieldRegular,
} from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { Notice } from "../i18n/translator.ts";
import { groupedFingerprint } from "../keys/certificate.ts";
import type { Problem } from "../mail/model.ts";
import type { Tone } from "../mail/status.ts";
import { isVerified, type Validity } from "../trust/validity.ts";
import { usePlatform } from "./app.tsx";

const ICONS = {
  good: ShieldCheckmarkFilled,
  neutral: ShieldRegular,
  caution: ShieldErrorFilled,
  danger: ShieldDismissFilled,
};

const useStyles = makeStyles({
  good: { color: tokens.colorStatusSuccessForeground1 },
  neutral: { color: tokens.colorNeutralForeground3 },
  caution: { color: tokens.colorStatusWarningForeground1 },
  danger: { color: tokens.colorStatusDangerForeground1 },
  message: { whiteSpace: "pre-line", paddingBottom: tokens.spacingVerticalXS },
  badge: { flexShrink: 0 },
});

export function toneOf(problem: Problem | null): Tone {
  if (!problem) return "good";
  return problem.severity === "block" ? "danger" : "caution";
}

export function ToneIcon({ tone }: { tone: Tone }): ReactNode {
  const Icon = ICONS[tone];
  return <Icon className={useStyles()[tone]} fontSize={20} />;
}

export function ToneText({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return <Text className={useStyles()[tone]}>{children}</Text>;
}

export function NoticeBar({
  intent,
  notice,
}: {
  intent: "error" | "warning" | "success";
  notice: Pick<Notice, "message"> | null;
}): ReactNode {
  const styles = useStyles();
  return (
    notice && (
      <MessageBar intent={intent} layout="multiline" role={intent === "success" ? "status" : "alert"}>
        <MessageBarBody className={styles.message}>{notice.message}</MessageBarBody>
      </MessageBar>
    )
  );
}

export function ValidityBadge({ validity }: { validity: Validity }): ReactNode {
  const { t } = usePlatform();
  const color = isVerified(validity) ? "success" : validity === "unknown" ? "warning" : "danger";
  return (
    <Badge appearance="tint" color={color} className={useStyles().badge}>
      {t(`validity.${validity}`)}
    </Badge>
  );
}

export function FingerprintText({ fingerprint }: { fingerprint: string }): ReactNode {
  return (
    <Text font="monospace" size={200} className={useStyles().neutral}>
      {groupedFingerprint(fingerprint)}
    </Text>
  );
}
