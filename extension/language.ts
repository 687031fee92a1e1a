import { translator } from "../shared/i18n/translator.ts";

export const locale = messenger.i18n.getUILanguage();
export const t = translator(locale);
