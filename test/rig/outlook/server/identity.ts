/** Outlook as the broker of nested app authentication, in the messages that MSAL exchanges with it. */
import { randomUUID } from "node:crypto";
import type { Person } from "../wire.ts";

/** `popup`: silent requests fail until one has been made interactively. `cancelled`: the user closes that popup. */
export type SignIn = "silent" | "popup" | "cancelled" | "unsupported";

interface BridgeRequest {
  requestId: string;
  method: "GetInitContext" | "GetToken" | "GetTokenPopup";
  tokenParams?: { clientId: string; scope: string };
}

const TENANT = "11111111-1111-4111-8111-111111111111";
const USER = "22222222-2222-4222-8222-222222222222";
const ENVIRONMENT = "login.microsoftonline.com";

export class Identity {
  /** Each request for a token. */
  readonly requests: { isInteractive: boolean; clientId: string; scope: string }[] = [];
  readonly #account: Person;
  readonly #scopes = new Map<string, string[]>();
  #signIn: SignIn;

  constructor(account: Person, signIn: SignIn) {
    this.#account = account;
    this.#signIn = signIn;
  }

  /** Undefined for a token that was not issued here, or has been revoked. */
  scopesOf(token: string): string[] | undefined {
    return this.#scopes.get(token);
  }

  revoke(token: string): void {
    this.#scopes.delete(token);
  }

  answer(message: string): string {
    const request = JSON.parse(message) as BridgeRequest;
    const { requestId } = request;
    return JSON.stringify({ messageType: "NestedAppAuthResponse", requestId, ...this.#decide(request) });
  }

  #decide({ method, tokenParams }: BridgeRequest): object {
    const ids = { homeAccountId: `${USER}.${TENANT}`, environment: ENVIRONMENT, tenantId: TENANT };
    if (!tokenParams)
      return { success: true, initContext: { sdkName: "simulator", sdkVersion: "1", accountContext: ids } };

    const { clientId, scope } = tokenParams;
    const isInteractive = method === "GetTokenPopup";
    this.requests.push({ isInteractive, clientId, scope });
    if (isInteractive && this.#signIn === "popup") this.#signIn = "silent";
    if (this.#signIn !== "silent")
      return {
        success: false,
        error: { status: isInteractive ? "USER_CANCEL" : "USER_INTERACTION_REQUIRED" },
      };

    const { name, address } = this.#account;
    const claims = { aud: clientId, oid: USER, tid: TENANT, name, preferred_username: address };
    const parts = [{ alg: "none" }, claims].map((part) =>
      Buffer.from(JSON.stringify(part)).toString("base64url"),
    );
    const token = randomUUID();
    this.#scopes.set(token, scope.split(" "));
    return {
      success: true,
      account: { ...ids, localAccountId: USER, username: address, name },
      token: {
        access_token: token,
        id_token: `${parts.join(".")}.unsigned`,
        expires_in: 3600,
        scope,
        authority: `https://${ENVIRONMENT}/${TENANT}`,
      },
    };
  }
}
