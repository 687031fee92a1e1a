import { Button, Text } from "@fluentui/react-components";
import { useRef, useState, type ReactNode } from "react";
import type { Party } from "../../mail/model.ts";
import { isBlocked } from "../../mail/resolve.ts";
import type { Result } from "../../protocol/methods.ts";
import { usePlatform } from "../app.tsx";
import { CreateKey, type Identity } from "../create-key.tsx";
import { ImportKey } from "../import-key.tsx";
import { KeyLabel } from "../key-label.tsx";
import { useLayout } from "../layout.tsx";
import { NoticeBar, ToneIcon, toneOf, ToneText } from "../signs.tsx";
import { VerifyKey } from "../verify-key.tsx";
import { KeyPicker } from "./key-picker.tsx";

type Form = "choose" | "import" | "create" | "verify";

interface Props {
  party: Party;
  needsKey: boolean;
  identities: readonly Identity[];
  /** With no fingerprint, the best key is chosen again. */
  onChoose: (fingerprint: string | undefined) => void;
  onKeysChanged: () => void;
}

/** One sender or recipient: the key, what is wrong with it, and the ways to put that right. */
export function PartyRow({ party, needsKey, identities, onChoose, onKeysChanged }: Props): ReactNode {
  const { t } = usePlatform();
  const layout = useLayout();
  const [form, setForm] = useState<Form | null>(null);
  const [remark, setRemark] = useState("");
  const buttons = useRef<HTMLDivElement>(null);
  const { address, role, problem, candidates } = party;
  const isSender = role === "from";
  const shown = candidates.find(({ key }) => key.fingerprint === party.fingerprint) ?? candidates[0];

  const close = (): void => {
    setForm(null);
    buttons.current?.querySelector("button")?.focus();
  };
  const onImported = ({ keys, skipped }: Result<"keys.import">): void => {
    const isForParty = keys.some(({ userIds }) => userIds.some(({ email }) => email === address));
    setRemark(
      [
        ...skipped.map(({ message }) => message),
        ...(isForParty ? [] : [t("confirm.importedOther", { address })]),
      ].join("\n"),
    );
    close();
    onChoose(undefined);
  };
  const opener = (name: Form, label: string): ReactNode => (
    <Button
      size="small"
      aria-expanded={form === name}
      aria-description={address}
      onClick={() => {
        setForm(form === name ? null : name);
      }}
    >
      {label}
    </Button>
  );

  return (
    <li className={layout.media} data-address={address}>
      <ToneIcon tone={needsKey ? toneOf(problem) : "neutral"} />
      <div className={layout.stack}>
        <div className={layout.tight}>
          <div className={layout.row}>
            <Text weight="semibold" className={layout.grow}>
              {t(`role.${role}`)}: <bdi>{address}</bdi>
            </Text>
            {needsKey && (
              <div ref={buttons} className={layout.row}>
                {opener("choose", t("action.choose"))}
                {problem?.code === "key.unverified" && opener("verify", t("action.verify"))}
                {(problem ?? form) && opener("import", t("action.import"))}
                {isSender && (problem ?? form) && opener("create", t("action.createKey"))}
              </div>
            )}
          </div>
          {needsKey && shown && form !== "choose" && (
            <KeyLabel summary={shown.key} subject={{ address, validity: shown.validity }} />
          )}
          {problem && !(form === "choose" && shown && isBlocked(party)) && (
            <ToneText tone={toneOf(problem)}>{problem.message}</ToneText>
          )}
        </div>
        {remark && <NoticeBar intent="warning" notice={{ message: remark }} />}
        {form === "choose" && <KeyPicker party={party} onChoose={onChoose} />}
        {form === "import" && (
          <ImportKey whose={isSender ? "own" : "correspondent"} onImported={onImported} onCancel={close} />
        )}
        {form === "verify" && shown && (
          <VerifyKey
            summary={shown.key}
            onVerified={() => {
              close();
              onKeysChanged();
            }}
            onCancel={close}
          />
        )}
        {form === "create" && (
          <CreateKey
            identities={[
              identities.find(({ email }) => email.toLowerCase() === address) ?? { name: "", email: address },
            ]}
            onCreated={({ fingerprint }) => {
              close();
              onChoose(fingerprint);
            }}
            onCancel={close}
          />
        )}
      </div>
    </li>
  );
}
