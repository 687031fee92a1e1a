import { z } from "zod";
import { Refusal, WordedRefusal } from "../../shared/base/refusal.ts";
import { Credentials, PairingOffer, ROUTES } from "../../shared/protocol/web.ts";
import { Notice } from "../../shared/trust/standing.ts";

/** In this browser alone. Outlook's roaming settings would put it on the mail server. */
const TOKEN = "sealpost.token";

export function storedToken(): string | null {
  return localStorage.getItem(TOKEN);
}

/** Ends when the user has approved the code outside this page. */
export async function pair(name: string, locale: string, onCode: (code: string) => void): Promise<void> {
  const { code, secret } = PairingOffer.parse(await post(ROUTES.pair, { name, locale }));
  onCode(code);
  localStorage.setItem(TOKEN, Credentials.parse(await post(ROUTES.finishPairing, { secret, locale })).token);
}

async function post(route: string, body: object): Promise<unknown> {
  // Under the page's own referrer policy, some browsers would give the Origin as "null".
  const response = await fetch(route, {
    method: "POST",
    body: JSON.stringify(body),
    referrerPolicy: "same-origin",
  }).catch(() => {
    throw new Refusal("serve.unreachable");
  });
  const answer: unknown = await response.json();
  if (!response.ok) throw new WordedRefusal(z.object({ error: Notice }).parse(answer).error);
  return answer;
}
