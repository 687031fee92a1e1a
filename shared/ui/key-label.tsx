import { Text } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { userIdLabel } from "../keys/certificate.ts";
import type { KeySummary } from "../mail/model.ts";
import type { Validity } from "../trust/validity.ts";
import { usePlatform } from "./app.tsx";
import { useLayout } from "./layout.tsx";
import { FingerprintText, ValidityBadge } from "./signs.tsx";

interface Props {
  summary: KeySummary;
  /** Shows only this address's user ID, with the validity that it has for that address. */
  subject?: { address: string; validity: Validity };
}

/** Whose key it is, how sure that is, and what tells it from the owner's other keys. */
export function KeyLabel({ summary, subject }: Props): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  const { userIds, expires } = summary;
  const named = userIds.find(({ email }) => email === subject?.address) ?? userIds[0];
  const shown = subject && named ? [{ ...named, validity: subject.validity }] : userIds;
  return (
    <span className={layout.tight}>
      {shown.map((userId, index) => (
        <span key={index} className={layout.row}>
          <bdi>{userIdLabel(userId)}</bdi>
          <ValidityBadge validity={userId.validity} />
        </span>
      ))}
      <FingerprintText fingerprint={summary.fingerprint} />
      <Text size={200} className={layout.quiet}>
        {[
          summary.algorithm,
          t("key.created", { date: new Date(summary.created) }),
          expires ? t("key.validUntil", { date: new Date(expires) }) : t("key.neverExpires"),
        ].join(" · ")}
      </Text>
    </span>
  );
}
