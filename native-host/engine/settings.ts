import { z } from "zod";
import { Refusal } from "../../shared/base/refusal.ts";
import { Settings, type SettingName } from "../../shared/protocol/settings.ts";
import type { Family } from "./context.ts";

export const settings: Family<"settings"> = {
  "settings.get": (_, { store }) => store.settings(),

  "settings.set"({ name, value }, { store, unlockCache }) {
    const known = Settings.keyof().safeParse(name);
    if (!known.success)
      throw new Refusal("settings.unknown", { name, names: Object.keys(Settings.shape).join(", ") });
    const checked = Settings.shape[known.data].safeParse(value);
    if (!checked.success)
      throw new Refusal("settings.badValue", {
        name,
        value: String(value),
        allowed: allowedValues(known.data),
      });
    store.setSetting(known.data, checked.data);
    // Keys that are unlocked now would outlive a shorter time.
    if (known.data === "passphrase.cacheMinutes") unlockCache.lock();
    return store.settings();
  },
};

function allowedValues(name: SettingName): string {
  const schema = Settings.shape[name].unwrap();
  if (schema instanceof z.ZodEnum) return schema.options.join(", ");
  return schema instanceof z.ZodNumber ? `${schema.minValue ?? ""}–${schema.maxValue ?? ""}` : "true, false";
}
