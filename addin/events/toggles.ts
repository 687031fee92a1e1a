/** The ribbon's Sign and Encrypt. A ribbon button cannot look pressed, so a line above the mail tells the state. */
import type { Translator } from "../../shared/i18n/translator.ts";
import { showInfobar } from "../office/infobar.ts";
import { bodyOf, composeItem } from "../office/item.ts";
import { isFirstExposure } from "../office/memory.ts";
import { isConfidentialDraft, readWish, showWish, writeWish } from "../office/wish.ts";

export async function toggle(which: "sign" | "encrypt", t: Translator): Promise<void> {
  const text = await bodyOf(composeItem(), "text");
  if (await isConfidentialDraft(text)) return showInfobar("state", t("toggle.inEditor"));
  const before = await readWish(text);
  // Only the pane can ask whether that is meant.
  if (which === "encrypt" && before.encrypt && before.quotesEncrypted)
    return showInfobar("state", t("toggle.reply"));

  const isOn = !before[which];
  // Encrypted mail is signed too, unless the user then says otherwise.
  const wish =
    which === "encrypt" && isOn ? { ...before, sign: true, encrypt: true } : { ...before, [which]: isOn };
  await writeWish(wish);
  await showWish(wish, t);
  if (wish.encrypt && (await isFirstExposure())) await showInfobar("exposure", t("outlook.exposure"));
}
