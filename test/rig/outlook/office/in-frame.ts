/** Served as office.js. */
import { OUTLOOK_ORIGIN, type Start } from "../wire.ts";
import { defineOffice, type HostInfo } from "./library.ts";
import { Line } from "./line.ts";

const line = new Line((json) => parent.postMessage(json, OUTLOOK_ORIGIN));
addEventListener("message", ({ origin, source, data }) => {
  if (origin === OUTLOOK_ORIGIN && source === parent) line.receive(String(data));
});

/** Where MSAL looks for the application that it is nested in. */
function defineAuthBridge(): void {
  const listeners: ((answer: unknown) => void)[] = [];
  const nestedAppAuthBridge = {
    addEventListener: (_: "message", listener: (answer: unknown) => void) => listeners.push(listener),
    postMessage(message: string) {
      void line.ask({ kind: "auth", message }).then(({ value }) => {
        for (const listener of listeners) listener(value);
      });
    },
  };
  Object.assign(window, { nestedAppAuthBridge });
}

async function boot(): Promise<HostInfo> {
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  const start = (await line.ask({ kind: "start" })).value as Start;
  if (document.readyState === "loading") await parsed;
  if (start.hasNestedAuth) defineAuthBridge();
  return fillContext(start);
}

const booted = boot();
const fillContext = defineOffice(line, async (callback) => {
  const info = await booted;
  callback?.(info);
  // Outlook on the web dispatches nothing to a page that has not called onReady.
  setTimeout(() => line.tell({ kind: "ready" }));
  return info;
});
