import type { Purpose } from "../bridge.ts";
import type { Parse } from "./gecko.ts";

/** Null for all that must not see plaintext: the search index, filters and other add-ons. */
export function purposeOf({ messageURI, mailChannel }: Parse): Purpose | null {
  if (!messageURI) return null;
  const { spec } = messageURI;
  const mode = /[?&]header=([^&]*)/.exec(spec)?.[1];
  if (mode === "quotebody" || mode === "quote") return "quote";
  if (mode === "print" || mode === "saveas") return "part";
  if (mode !== undefined || /[?&]emitter=/.test(spec)) return null;
  const isRaw = /[?&]outputformat=/.test(spec);
  // Only the parse that fills a compose window has no channel.
  if (!mailChannel && !isRaw) return "edit";
  // Raw format is how an attached mail is fetched, and also how a whole mail is copied as it is.
  if (/[?&]part=/.test(spec)) return "part";
  if (isRaw) return null;
  return mailChannel?.listener ? "display" : "part";
}
