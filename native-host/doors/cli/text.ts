/** Results as text for people. */
import { groupedFingerprint, userIdLabel } from "../../../shared/keys/certificate.ts";
import type { KeySummary, Party, Plan, Report } from "../../../shared/mail/model.ts";
import { overallVerdict } from "../../../shared/mail/status.ts";
import { printable } from "../../../shared/base/text.ts";
import { t } from "./invocation.ts";

export function keyLines(key: KeySummary): string[] {
  const life = key.expires ? t("key.validUntil", { date: new Date(key.expires) }) : t("key.neverExpires");
  return [
    groupedFingerprint(key.fingerprint),
    ...key.userIds.map((userId) => `  ${userIdLabel(userId)} (${t(`validity.${userId.validity}`)})`),
    `  ${key.algorithm}, ${key.unusable?.message ?? life}`,
  ];
}

export function planLines(plan: Plan): string[] {
  const partyLines = ({ role, address, fingerprint, problem }: Party): string[] => [
    `${t(`role.${role}`)}: ${printable(address)}`,
    ...(fingerprint ? [`  ${groupedFingerprint(fingerprint)}`] : []),
    ...(problem ? [`  ! ${problem.message}`] : []),
  ];
  return [
    ...[plan.sender, ...plan.recipients].flatMap(partyLines),
    ...plan.problems.map(({ message }) => `! ${message}`),
    t(`cli.plan.${plan.kind}`),
  ];
}

export function reportLines(report: Report, savedAs: readonly string[]): string[] {
  return [
    overallVerdict(report, t).headline,
    ...report.warnings.map(({ message }) => `! ${message}`),
    `${t("cli.subject")}: ${report.subject ?? ""}`,
    ...report.attachments.map(({ name, type, size }, index) =>
      t("cli.attachment", { name: savedAs[index] ?? name, type, size }),
    ),
    "",
    // Escape sequences in a mail could redraw the terminal, and with it the verdict above.
    (report.text ?? "").replace(/[^\P{Cc}\n\t]/gu, "\ufffd"),
  ];
}
