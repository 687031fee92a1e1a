import { z } from "zod";

export const Settings = z.strictObject({
  /** When the security confirmation appears. */
  "send.confirm": z.enum(["always", "when-needed"]).default("always"),
  /** Whether drafts are encrypted even while Sign and Encrypt are both off. */
  "drafts.encrypt": z.boolean().default(true),
  "passphrase.cacheMinutes": z.int().min(0).max(1440).default(10),
});
export type Settings = z.infer<typeof Settings>;
export type SettingName = keyof Settings;
