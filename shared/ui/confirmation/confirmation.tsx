import { Button, mergeClasses, Spinner, Subtitle1, Text } from "@fluentui/react-components";
import { SendRegular } from "@fluentui/react-icons";
import { useCallback, useEffect, useRef, useState, type ReactNode, type RefObject } from "react";
import type { Approval, Party, Plan, Wishes } from "../../mail/model.ts";
import { usePlatform } from "../app.tsx";
import type { Identity } from "../create-key.tsx";
import { useLoaded } from "../hooks.ts";
import { DialogFrame, useLayout } from "../layout.tsx";
import { NoticeBar } from "../signs.tsx";
import { PartyRow } from "./party-row.tsx";

interface Props {
  /** Only its header fields are needed. */
  message: Uint8Array;
  wishes: Wishes;
  identities: readonly Identity[];
  onDone: (approval: Approval | null) => void;
}

/** The security confirmation. It offers no way to send with less protection than was asked for. */
export function Confirmation({ message, wishes: firstWishes, identities, onDone }: Props): ReactNode {
  const { engine, t } = usePlatform();
  const layout = useLayout();
  const [wishes, setWishes] = useState(firstWishes);
  const [loaded, reload] = useLoaded(
    useCallback(() => engine.call("mail.plan", { message, wishes }), [engine, message, wishes]),
  );
  const plan = loaded.state === "ready" ? loaded.value : null;
  // What is approved is what is on the screen, never a plan that is about to be replaced.
  const approval =
    loaded.state === "ready" && !loaded.isStale && loaded.value.kind !== "blocked"
      ? loaded.value.approval
      : null;

  const choose = ({ role, address }: Party, fingerprint: string | undefined): void => {
    const others = wishes.recipientKeys.filter((choice) => choice.address !== address);
    if (role === "from") setWishes({ ...wishes, senderKey: fingerprint });
    else
      setWishes({ ...wishes, recipientKeys: fingerprint ? [...others, { address, fingerprint }] : others });
  };
  const cancel = useCallback(() => {
    onDone(null);
  }, [onDone]);
  const sendButton = useFocusWhenReady(plan);
  const how = wishes.encrypt ? (wishes.sign ? "both" : "encrypt") : "sign";

  return (
    <DialogFrame
      onCancel={cancel}
      footer={
        <>
          <Text role="status" className={mergeClasses(layout.grow, layout.quiet)}>
            {plan && t(`confirm.${plan.kind}`)}
          </Text>
          {loaded.state === "failed" && <Button onClick={reload}>{t("action.retry")}</Button>}
          <Button
            ref={sendButton}
            appearance="primary"
            icon={<SendRegular />}
            disabledFocusable={!approval}
            onClick={() => {
              onDone(approval);
            }}
          >
            {t(plan?.kind === "needs-approval" ? "confirm.sendAnyway" : "confirm.send")}
          </Button>
          <Button onClick={cancel}>{t("action.cancel")}</Button>
        </>
      }
    >
      <div className={layout.tight}>
        <Subtitle1 as="h1" className={layout.heading}>
          {t(`confirm.title.${how}`)}
        </Subtitle1>
        <Text className={layout.quiet}>{t(`confirm.meaning.${how}`)}</Text>
      </div>
      {loaded.state === "loading" && <Spinner />}
      {loaded.state === "failed" && <NoticeBar intent="error" notice={loaded.reason} />}
      {plan?.problems.map((problem) => (
        <NoticeBar
          key={problem.code}
          intent={problem.severity === "block" ? "error" : "warning"}
          notice={problem}
        />
      ))}
      {plan && (
        <ul className={layout.list}>
          {[plan.sender, ...plan.recipients].map((party) => (
            <PartyRow
              key={`${party.role} ${party.address}`}
              party={party}
              needsKey={plan.encrypt || party.role === "from"}
              identities={identities}
              onChoose={(fingerprint) => {
                choose(party, fingerprint);
              }}
              onKeysChanged={reload}
            />
          ))}
        </ul>
      )}
    </DialogFrame>
  );
}

/** Enter sends a mail that is ready when the dialog opens. One that needs a decision takes a deliberate step. */
function useFocusWhenReady(plan: Plan | null): RefObject<HTMLButtonElement | null> {
  const button = useRef<HTMLButtonElement>(null);
  const hasOpened = useRef(false);
  useEffect(() => {
    if (plan?.kind === "ready" && !hasOpened.current) button.current?.focus({ preventScroll: true });
    if (plan) hasOpened.current = true;
  }, [plan]);
  return button;
}
