import { Field, Radio, RadioGroup, Select, Subtitle1, Switch } from "@fluentui/react-components";
import { useCallback, type ReactNode } from "react";
import type { SettingName } from "../../protocol/settings.ts";
import { usePlatform } from "../app.tsx";
import { useLoaded, useTask } from "../hooks.ts";
import { useLayout } from "../layout.tsx";
import { NoticeBar } from "../signs.tsx";

const USUAL_MINUTES = [0, 10, 30, 60, 480];

export function SettingsSection(): ReactNode {
  const { engine, t } = usePlatform();
  const layout = useLayout();
  const task = useTask();
  const [loaded, reload] = useLoaded(useCallback(() => engine.call("settings.get", {}), [engine]));
  if (loaded.state !== "ready")
    return loaded.state === "failed" && <NoticeBar intent="error" notice={loaded.reason} />;

  const settings = loaded.value;
  const set = (name: SettingName, value: string | number | boolean): void => {
    task.run(() => engine.call("settings.set", { name, value }).then(reload));
  };
  const minutes = settings["passphrase.cacheMinutes"];
  return (
    <section className={layout.stack}>
      <Subtitle1 as="h2" className={layout.heading}>
        {t("settings.title")}
      </Subtitle1>
      <NoticeBar intent="error" notice={task.failure} />
      <Field label={t("settings.confirm")}>
        <RadioGroup
          value={settings["send.confirm"]}
          onChange={(_, { value }) => {
            set("send.confirm", value);
          }}
        >
          <Radio value="always" label={t("settings.confirm.always")} />
          <Radio value="when-needed" label={t("settings.confirm.whenNeeded")} />
        </RadioGroup>
      </Field>
      <Field hint={t("settings.drafts.hint")}>
        <Switch
          label={t("settings.drafts")}
          checked={settings["drafts.encrypt"]}
          onChange={(_, { checked }) => {
            set("drafts.encrypt", checked);
          }}
        />
      </Field>
      <div className={layout.row}>
        <Field label={t("settings.cache")}>
          <Select
            value={String(minutes)}
            onChange={(_, { value }) => {
              set("passphrase.cacheMinutes", Number(value));
            }}
          >
            {[...new Set([...USUAL_MINUTES, minutes])]
              .sort((a, b) => a - b)
              .map((count) => (
                <option key={count} value={count}>
                  {count === 0 ? t("settings.cache.never") : t("settings.cache.minutes", { count })}
                </option>
              ))}
          </Select>
        </Field>
      </div>
    </section>
  );
}
