/** A token for Graph by nested app authentication: Outlook signs the user in, and no page of ours sees a password. */
import { createNestablePublicClientApplication, InteractionRequiredAuthError } from "@azure/msal-browser";
import { messageOf, Refusal } from "../../shared/base/refusal.ts";
import type { Settings } from "../../shared/policy/settings.ts";

const SCOPES = ["https://graph.microsoft.com/Mail.Send"];
const SILENT_MS = 30_000;

export type GetToken = (options: { isRefused: boolean }) => Promise<string>;

export function signIn(settings: Settings): GetToken {
  const auth = {
    clientId: settings["outlook.clientId"],
    authority: `https://login.microsoftonline.com/${settings["outlook.tenant"]}`,
  };
  // Outlook keeps the session, so the page need not store a token.
  const cache = { cacheLocation: "memoryStorage" };
  const acquire: GetToken = async ({ isRefused }) => {
    const client = await promptly(createNestablePublicClientApplication({ auth, cache }));
    const request = { scopes: SCOPES, forceRefresh: isRefused };
    const { accessToken } = await promptly(client.acquireTokenSilent(request)).catch((error: unknown) => {
      if (error instanceof InteractionRequiredAuthError) return client.acquireTokenPopup(request);
      throw error;
    });
    return accessToken;
  };
  return async (options) => {
    if (!Office.context.requirements.isSetSupported("NestedAppAuth", "1.1"))
      throw new Refusal("graph.unsupported");
    return acquire(options).catch((error: unknown) => {
      throw new Refusal("graph.signIn", { detail: messageOf(error) });
    });
  };
}

function promptly<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("timed out")), SILENT_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
