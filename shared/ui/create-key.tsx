import { Field, Input, Select, Text } from "@fluentui/react-components";
import { useCallback, useState, type ReactNode } from "react";
import { NewKeyAlgorithm } from "../keys/algorithms.ts";
import { userIdLabel } from "../keys/certificate.ts";
import type { KeySummary } from "../mail/model.ts";
import { newKeyAlgorithms, profileInForce } from "../trust/profile.ts";
import { usePlatform } from "./app.tsx";
import { FormCard } from "./form-card.tsx";
import { useLoaded, useTask } from "./hooks.ts";

/** One of the user's sending addresses in the mail client. */
export interface Identity {
  readonly name: string;
  readonly email: string;
}

interface Props {
  identities: readonly Identity[];
  onCreated: (key: KeySummary) => void;
  onCancel: () => void;
}

export function CreateKey({ identities, onCreated, onCancel }: Props): ReactNode {
  const { engine, t } = usePlatform();
  const task = useTask();
  const [identity, setIdentity] = useState<Identity>(identities[0] ?? { name: "", email: "" });
  const [algorithm, setAlgorithm] = useState<NewKeyAlgorithm>();
  const [settings] = useLoaded(useCallback(() => engine.call("settings.get", {}), [engine]));
  const algorithms = settings.state === "ready" ? newKeyAlgorithms(profileInForce(settings.value)) : [];
  const create = async (): Promise<void> => {
    const { key } = await engine.call("keys.generate", {
      name: identity.name,
      email: identity.email,
      algorithm,
    });
    onCreated(key);
  };
  return (
    <FormCard
      title={t("create.title")}
      submitLabel={t("create.submit")}
      task={task}
      onSubmit={create}
      onCancel={onCancel}
    >
      {identities.length > 1 && (
        <Field label={t("create.identity")}>
          <Select
            onChange={(_, { value }) => {
              setIdentity(identities[Number(value)] ?? identity);
            }}
          >
            {identities.map((each, index) => (
              <option key={index} value={index}>
                {userIdLabel(each)}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Field label={t("create.name")}>
        <Input
          autoFocus
          value={identity.name}
          onChange={(_, { value }) => {
            setIdentity({ ...identity, name: value });
          }}
        />
      </Field>
      <Field label={t("create.email")}>
        <Input
          required
          value={identity.email}
          onChange={(_, { value }) => {
            setIdentity({ ...identity, email: value });
          }}
        />
      </Field>
      <Field label={t("create.algorithm")}>
        <Select
          value={algorithm ?? algorithms.at(0) ?? ""}
          onChange={(_, { value }) => {
            setAlgorithm(NewKeyAlgorithm.parse(value));
          }}
        >
          {algorithms.map((name, index) => (
            <option key={name} value={name}>
              {index === 0 ? t("create.recommended", { name }) : name}
            </option>
          ))}
        </Select>
      </Field>
      <Text>{t("create.next")}</Text>
    </FormCard>
  );
}
