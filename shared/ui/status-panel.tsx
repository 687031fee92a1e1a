import { Divider, Link, mergeClasses, Text } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Translator } from "../i18n/translator.ts";
import { userIdLabel } from "../keys/certificate.ts";
import { encryptionVerdict, signatureVerdict, type Status, type Verdict } from "../mail/status.ts";
import { usePlatform } from "./app.tsx";
import { useLayout } from "./layout.tsx";
import { FingerprintText, NoticeBar, ToneIcon, ValidityBadge } from "./signs.tsx";

/** The details behind a mail's status. Where there is no report, `status` is a single verdict that says why. */
export function StatusPanel({
  status,
  onOpenHome,
}: {
  status: Status | Verdict;
  onOpenHome: () => void;
}): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  return (
    <main className={mergeClasses(layout.stack, layout.panel)}>
      {"headline" in status ? <VerdictBlock verdict={status} /> : <Findings status={status} t={t} />}
      <Divider />
      <Link onClick={onOpenHome}>{t("action.manageKeys")}</Link>
    </main>
  );
}

function Findings({ status, t }: { status: Status; t: Translator }): ReactNode {
  const layout = useLayout();
  const signature = signatureVerdict(status, t);
  const { signer, fingerprint, created } = status.signature;
  return (
    <>
      <VerdictBlock verdict={encryptionVerdict(status, t)} />
      {signature && (
        <VerdictBlock verdict={signature}>
          {signer && (
            <span className={layout.row}>
              <bdi>{userIdLabel(signer)}</bdi>
              <ValidityBadge validity={signer.validity} />
            </span>
          )}
          {fingerprint && <FingerprintText fingerprint={fingerprint} />}
          {created && (
            <Text size={200} className={layout.quiet}>
              {t("status.signedOn", { date: new Date(created) })}
            </Text>
          )}
        </VerdictBlock>
      )}
      {status.warnings.map((warning, index) => (
        <NoticeBar key={index} intent="warning" notice={warning} />
      ))}
    </>
  );
}

function VerdictBlock({ verdict, children }: { verdict: Verdict; children?: ReactNode }): ReactNode {
  const layout = useLayout();
  return (
    <section className={layout.media}>
      <ToneIcon tone={verdict.tone} />
      <div className={layout.tight}>
        <Text as="h2" weight="semibold" className={layout.heading}>
          {verdict.headline}
        </Text>
        <Text>{verdict.detail}</Text>
        {children}
      </div>
    </section>
  );
}
