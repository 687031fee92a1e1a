import { Button, makeStyles, mergeClasses, Subtitle2, Text, tokens } from "@fluentui/react-components";
import {
  ArrowDownloadRegular,
  ArrowForwardRegular,
  ArrowReplyAllRegular,
  ArrowReplyRegular,
} from "@fluentui/react-icons";
import { useMemo, useState, type ReactNode } from "react";
import { notice } from "../../shared/i18n/translator.ts";
import { overallVerdict } from "../../shared/mail/status.ts";
import { usePlatform } from "../../shared/ui/app.tsx";
import { useTask } from "../../shared/ui/hooks.ts";
import { useLayout } from "../../shared/ui/layout.tsx";
import { NoticeBar } from "../../shared/ui/signs.tsx";
import { Findings, VerdictBlock, Warnings } from "../../shared/ui/status-panel.tsx";
import { withPicturesInside } from "../editor/pictures.ts";
import { FileList } from "../pages/file-list.tsx";
import { attachmentsOf } from "../send/form-letter.ts";
import { beginAnswer, type Answer, type Received } from "./answer.ts";
import { archiveOf } from "./archive.ts";
import { MailFrame } from "./mail-frame.tsx";

const ANSWERS = { reply: ArrowReplyRegular, replyAll: ArrowReplyAllRegular, forward: ArrowForwardRegular };

const useStyles = makeStyles({
  summary: { cursor: "pointer", color: tokens.colorBrandForegroundLink },
  findings: { paddingTop: tokens.spacingVerticalM },
  // The border tells the sender's words from Sealpost's.
  mail: {
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    overflow: "hidden",
  },
  subject: {
    display: "block",
    padding: tokens.spacingHorizontalS,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  text: { padding: tokens.spacingHorizontalS, whiteSpace: "pre-wrap" },
});

interface Props {
  mail: Received;
  showsMail: boolean;
  onRetry: () => void;
  onShowFormatted: () => void;
}

export function OpenedMail({ mail, showsMail, onRetry, onShowFormatted }: Props): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  const styles = useStyles();
  const { report } = mail;
  const isShut = report.text === null;
  const verdict = report.protocol
    ? { ...overallVerdict(report, t), detail: isShut ? "" : t("status.level", { level: report.level }) }
    : ({
        tone: "neutral",
        headline: t("status.unprotected"),
        detail: t("status.unprotected.detail"),
      } as const);
  return (
    <main translate="no" className={mergeClasses(layout.stack, layout.pane)}>
      <VerdictBlock verdict={verdict}>
        {report.protocol && (
          <details>
            <summary className={styles.summary}>{t("read.details")}</summary>
            <div className={mergeClasses(layout.stack, styles.findings)}>
              <Findings status={report} />
            </div>
          </details>
        )}
      </VerdictBlock>
      <Warnings status={report} onShowFormatted={onShowFormatted} />
      {isShut ? (
        <div>
          <Button onClick={onRetry}>{t("action.retry")}</Button>
        </div>
      ) : (
        <>
          {!showsMail && <Text>{t("answer.meaning")}</Text>}
          <AnswerButtons mail={mail} />
          {showsMail && report.protocol && <Contents mail={mail} />}
        </>
      )}
    </main>
  );
}

function AnswerButtons({ mail }: { mail: Received }): ReactNode {
  const platform = usePlatform();
  const { t } = platform;
  const layout = useLayout();
  const task = useTask();
  const [isBegun, setBegun] = useState(false);
  const begin = (kind: Answer): void =>
    task.run(() => beginAnswer(kind, mail, platform).then(() => setBegun(true)));
  return (
    <>
      <div className={layout.row}>
        {(["reply", "replyAll", "forward"] as const).map((kind) => {
          const Icon = ANSWERS[kind];
          return (
            <Button
              key={kind}
              size="small"
              icon={<Icon />}
              disabledFocusable={task.isBusy}
              onClick={() => begin(kind)}
            >
              {t(`answer.${kind}`)}
            </Button>
          );
        })}
      </div>
      <NoticeBar intent="error" notice={task.failure} />
      {isBegun && <NoticeBar intent="success" notice={notice(t, "answer.begun")} />}
    </>
  );
}

function Contents({ mail }: { mail: Received }): ReactNode {
  const { t, saveFile } = usePlatform();
  const styles = useStyles();
  const { subject, text, html } = mail.report;
  const shown = useMemo(
    () => withPicturesInside({ html: html ?? "", attachments: attachmentsOf(mail) }),
    [mail, html],
  );
  const { attachments } = shown;
  const saving = useTask();
  return (
    <>
      <article className={styles.mail}>
        <Subtitle2 className={styles.subject}>
          <bdi>{subject}</bdi>
        </Subtitle2>
        {html === null ? (
          <div dir="auto" className={styles.text}>
            {text}
          </div>
        ) : (
          <MailFrame html={shown.html} />
        )}
      </article>
      <FileList
        files={attachments}
        action={{
          icon: <ArrowDownloadRegular />,
          label: "read.save",
          run: ({ name, content }) => saving.run(() => saveFile(name, content)),
        }}
      />
      <NoticeBar intent="error" notice={saving.failure} />
      {attachments.length > 1 && (
        <div>
          <Button
            icon={<ArrowDownloadRegular />}
            onClick={() => saving.run(() => saveFile(`${t("read.attachments")}.zip`, archiveOf(attachments)))}
          >
            {t("read.saveAll")}
          </Button>
        </div>
      )}
    </>
  );
}
