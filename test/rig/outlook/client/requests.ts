/** Answers a runtime, after checking that it may ask. */
import { METHODS, type Method, type Rule } from "../methods.ts";
import type { Outcome, Request, Start } from "../wire.ts";
import { CALLS, type Scope } from "./calls.ts";
import type { Client } from "./client.ts";
import { Breach, Failure } from "./failure.ts";
import { factsOf } from "./items.ts";
import type { Runtime } from "./runtime.ts";

export function startOf(client: Client, runtime: Runtime): Start {
  const { profile, signIn, language, theme } = client.settings;
  return {
    profile,
    mailbox: client.mailbox,
    hasNestedAuth: signIn !== "unsupported",
    account: client.account,
    language,
    isDark: theme === "dark",
    icons: client.manifest.icons,
    roamingSettings: client.exchange.roamingSettings,
    item: factsOf(runtime.item, client.mailbox),
  };
}

function checkRule(client: Client, runtime: Runtime, method: Method): void {
  const { since, only, notInEvents, permission }: Rule = METHODS[method];
  if (since > client.mailbox) throw new Breach("OperationNotSupported", `it needs Mailbox 1.${since}`);
  if (notInEvents && runtime.kind === "event")
    throw new Breach("ApiCallNotSupportedByExtensionPoint", "it is not allowed in an event handler");
  if (permission && permission !== client.manifest.permission)
    throw new Breach("PermissionDenied", `it needs the permission ${permission}`);
  if (!runtime.item && !/^(mailbox|ui|roamingSettings)\./.test(method))
    throw new Failure("APICallFailedDueToItemChange", "The selected item has been changed.");
  if (only && only !== (runtime.item?.mode ?? "read"))
    throw new Breach("OperationNotSupported", `it works only in ${only} mode`);
}

async function call(client: Client, runtime: Runtime, method: Method, args: unknown[]): Promise<Outcome> {
  // A call names no item: it goes to whichever is open when it arrives.
  const { item } = runtime;
  client.calls.push(method);
  try {
    checkRule(client, runtime, method);
    await client.faults.meet(method);
    if (runtime.hasEnded) return {};
    const handler = CALLS[method] as (scope: Scope, ...args: unknown[]) => unknown;
    return { value: await handler({ client, runtime, item, form: item, reading: item } as Scope, ...args) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error instanceof Breach) client.violations.push(`${method}: ${error.message}`);
    return { error: { name: error.name, message: error.message, code: error.code } };
  }
}

export async function answer(client: Client, runtime: Runtime, request: Request): Promise<Outcome> {
  switch (request.kind) {
    case "start":
      return { value: startOf(client, runtime) };
    case "call":
      return call(client, runtime, request.method, request.args);
    case "auth":
      return { value: client.identity.answer(request.message) };
    case "storage": {
      const { pages, bare } = client.surroundings.storage;
      const store = runtime.isBare && !client.settings.sharesStorage ? bare : pages;
      if (request.value === undefined) return { value: store.get(request.key) ?? null };
      if (request.value === null) store.delete(request.key);
      else store.set(request.key, request.value);
      return {};
    }
  }
}
