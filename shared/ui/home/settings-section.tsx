import { Field, Radio, RadioGroup, Select, Subtitle1, Subtitle2, Switch } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Protocol, PROTOCOL_NAMES } from "../../keys/certificate.ts";
import { Settings, type SettingName } from "../../policy/settings.ts";
import { usePlatform } from "../app.tsx";
import { useTask } from "../hooks.ts";
import { useLayout } from "../layout.tsx";
import { NoticeBar } from "../signs.tsx";

const USUAL_MINUTES = [0, 10, 30, 60, 480];

type Flag = { [Name in SettingName]: Settings[Name] extends boolean ? Name : never }[SettingName];

interface Props {
  settings: Settings;
  /** The names of those that policy has fixed. */
  locked: readonly string[];
  onChange: () => void;
}

export function SettingsSection({ settings, locked, onChange }: Props): ReactNode {
  const { engine, t } = usePlatform();
  const layout = useLayout();
  const task = useTask();
  const set = (name: SettingName, value: string | number | boolean): void => {
    task.run(() => engine.call("settings.set", { name, value }).then(onChange));
  };
  const hint = (name: SettingName, usual?: string): string | undefined =>
    locked.includes(name) ? t("settings.managed") : usual;

  const flag = (name: Flag): ReactNode => (
    <Field hint={hint(name, t(`settings.${name}.hint`))}>
      <Switch
        label={t(`settings.${name}`)}
        checked={settings[name]}
        disabled={locked.includes(name)}
        onChange={(_, { checked }) => set(name, checked)}
      />
    </Field>
  );
  const choice = <Name extends SettingName>(
    name: Name,
    label: string,
    options: [Settings[Name], string][],
    usualHint?: string,
  ): ReactNode => (
    <Field label={label} hint={hint(name, usualHint)}>
      <div className={layout.row}>
        <Select
          value={String(settings[name])}
          disabled={locked.includes(name)}
          onChange={(_, { value }) => set(name, typeof settings[name] === "number" ? Number(value) : value)}
        >
          {options.map(([value, words]) => (
            <option key={words} value={String(value)}>
              {words}
            </option>
          ))}
        </Select>
      </div>
    </Field>
  );
  const minutes = [...new Set([...USUAL_MINUTES, settings["passphrase.cacheMinutes"]])].sort((a, b) => a - b);

  return (
    <section className={layout.stack}>
      <Subtitle1 as="h2" className={layout.heading}>
        {t("settings.title")}
      </Subtitle1>
      <NoticeBar intent="error" notice={task.failure} />
      <Field label={t("settings.confirm")} hint={hint("send.confirm")}>
        <RadioGroup
          value={settings["send.confirm"]}
          disabled={locked.includes("send.confirm")}
          onChange={(_, { value }) => set("send.confirm", value)}
        >
          <Radio value="always" label={t("settings.confirm.always")} />
          <Radio value="when-needed" label={t("settings.confirm.whenNeeded")} />
        </RadioGroup>
      </Field>
      {flag("drafts.encrypt")}
      {choice(
        "passphrase.cacheMinutes",
        t("settings.cache"),
        minutes.map((count) => [
          count,
          count === 0 ? t("settings.cache.never") : t("settings.cache.minutes", { count }),
        ]),
      )}
      {choice(
        "protocol.preferred",
        t("settings.preferred"),
        Protocol.options.map((protocol) => [protocol, PROTOCOL_NAMES[protocol]]),
      )}
      {choice(
        "compliance",
        t("settings.compliance"),
        Settings.shape.compliance
          .unwrap()
          .options.map((name) => [name, name === "off" ? t("settings.compliance.off") : name]),
        t("settings.compliance.hint"),
      )}
      <Subtitle2 as="h3" className={layout.heading}>
        {PROTOCOL_NAMES.smime}
      </Subtitle2>
      {choice(
        "smime.revocation",
        t("settings.revocation"),
        Settings.shape["smime.revocation"]
          .unwrap()
          .options.map((way) => [way, t(`settings.revocation.${way}`)]),
        t("settings.revocation.hint"),
      )}
      {flag("smime.systemRoots")}
      {flag("smime.fetchIssuers")}
      {flag("smime.hideSubject")}
      {flag("protocol.mixed")}
    </section>
  );
}
