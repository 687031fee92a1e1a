import { useSyncExternalStore } from "react";

/** Makes a hook that counts one of Outlook's events. Outlook cannot drop a single handler, so it gets one for good. */
export function counterOf(listen: (onEvent: () => void) => void): () => number {
  const watchers = new Set<() => void>();
  let count = 0;
  let isListening = false;
  const subscribe = (watcher: () => void): (() => void) => {
    if (!isListening)
      listen(() => {
        count++;
        for (const each of watchers) each();
      });
    isListening = true;
    watchers.add(watcher);
    return () => watchers.delete(watcher);
  };
  return function useCount() {
    return useSyncExternalStore(subscribe, () => count);
  };
}
