import { useEffect, useEffectEvent, useState } from "react";
import { explain } from "../../shared/base/refusal.ts";
import type { Notice } from "../../shared/i18n/translator.ts";
import { usePlatform } from "../../shared/ui/app.tsx";
import type { ConfidentialDraft } from "./draft.ts";
import type { Writing } from "./writing.ts";

/** Outlook closes a pane without warning, so little may be left unsaved. */
const PAUSE_MS = 1000;
const LONGEST_MS = 10_000;

export type Saving = { state: "saved" } | { state: "unsaved" } | { state: "failed"; reason: Notice };

/** Saves at a pause, now and then without one, and when the user turns to Outlook. A failed save is tried again. */
export function useAutosave(draft: ConfidentialDraft, writing: Writing, isPaused: boolean): Saving {
  const { t } = usePlatform();
  const [last, setLast] = useState<{ writing: Writing | null; failure: Notice | null }>({
    writing: null,
    failure: null,
  });
  const isDue = last.writing !== writing || last.failure !== null;
  const save = useEffectEvent(() => {
    if (isPaused) return;
    draft.save(writing).then(
      () => setLast({ writing, failure: null }),
      (error: unknown) => setLast({ writing, failure: explain(error, t) }),
    );
  });

  useEffect(() => {
    const timer = setTimeout(save, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [writing, isPaused]);
  useEffect(() => {
    if (!isDue) return;
    const saveNow = (): void => save();
    const timer = setInterval(saveNow, LONGEST_MS);
    addEventListener("blur", saveNow);
    return () => {
      clearInterval(timer);
      removeEventListener("blur", saveNow);
    };
  }, [isDue]);

  if (last.failure) return { state: "failed", reason: last.failure };
  return { state: isDue ? "unsaved" : "saved" };
}
