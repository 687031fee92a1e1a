import { Button, Divider, Field, Link, mergeClasses, Switch, Text } from "@fluentui/react-components";
import { useCallback, useState, type ReactNode } from "react";
import type { Party, Switches } from "../mail/model.ts";
import { usePlatform } from "./app.tsx";
import { useLoaded, useTask } from "./hooks.ts";
import { useLayout } from "./layout.tsx";
import { NoticeBar, ToneIcon, toneOf } from "./signs.tsx";

interface Props {
  /** Only its header fields are needed. */
  message: Uint8Array;
  switches: Switches;
  onChange: (switches: Switches) => Promise<void>;
  onOpenHome: () => void;
}

/** Sign and Encrypt for one mail, and who has a key. */
export function ComposePanel({ message, switches: initial, onChange, onOpenHome }: Props): ReactNode {
  const { engine, t } = usePlatform();
  const layout = useLayout();
  const task = useTask();
  const [switches, setSwitches] = useState(initial);
  const [isWarning, setWarning] = useState(false);
  const [plan] = useLoaded(
    useCallback(
      () => engine.call("mail.plan", { message, wishes: { ...initial, sign: true, encrypt: true } }),
      [engine, message, initial],
    ),
  );

  // A switch moves only once the change has been kept.
  const apply = (change: Partial<Switches>): void => {
    task.run(async () => {
      await onChange({ ...switches, ...change });
      setSwitches({ ...switches, ...change });
      setWarning(false);
    });
  };
  const onEncrypt = (encrypt: boolean): void => {
    if (!encrypt && switches.quotesEncrypted) setWarning(true);
    // Encrypted mail is signed too, unless the user then says otherwise.
    else apply(encrypt ? { encrypt, sign: true } : { encrypt });
  };

  return (
    <main className={mergeClasses(layout.stack, layout.panel)}>
      <Field hint={t("compose.encrypt.hint")}>
        <Switch
          autoFocus
          label={t("compose.encrypt")}
          checked={switches.encrypt}
          onChange={(_, { checked }) => {
            onEncrypt(checked);
          }}
        />
      </Field>
      {(isWarning || (switches.quotesEncrypted && !switches.encrypt)) && (
        <NoticeBar intent="warning" notice={{ message: t("plan.quotesEncrypted") }} />
      )}
      {isWarning && (
        <div className={mergeClasses(layout.row, layout.end)}>
          <Button
            appearance="primary"
            onClick={() => {
              setWarning(false);
            }}
          >
            {t("compose.keepEncrypted")}
          </Button>
          <Button
            onClick={() => {
              apply({ encrypt: false });
            }}
          >
            {t("compose.switchOff")}
          </Button>
        </div>
      )}
      <Field hint={t("compose.sign.hint")}>
        <Switch
          label={t("compose.sign")}
          checked={switches.sign}
          onChange={(_, { checked }) => {
            apply({ sign: checked });
          }}
        />
      </Field>
      <NoticeBar intent="error" notice={task.failure ?? (plan.state === "failed" ? plan.reason : null)} />
      <Divider />
      {plan.state === "ready" && (
        <>
          {plan.value.sender.problem && <PartyLine party={plan.value.sender} />}
          {plan.value.recipients.map((party) => (
            <PartyLine key={party.address} party={party} />
          ))}
          {plan.value.recipients.length === 0 && (
            <Text className={layout.quiet}>{t("compose.noRecipients")}</Text>
          )}
        </>
      )}
      <Link onClick={onOpenHome}>{t("action.manageKeys")}</Link>
    </main>
  );
}

function PartyLine({ party: { address, problem } }: { party: Party }): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  return (
    <div className={layout.media}>
      <ToneIcon tone={toneOf(problem)} />
      <div className={layout.tight}>
        <bdi>{address}</bdi>
        <Text size={200} className={layout.quiet}>
          {problem?.message ?? t("compose.keyReady")}
        </Text>
      </div>
    </div>
  );
}
