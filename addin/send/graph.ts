/** Posts one MIME message to Graph's sendMail. A request is repeated only after Graph has said that it did nothing. */
import { z } from "zod";
import { Refusal } from "../../shared/base/refusal.ts";
import type { GetToken } from "./sign-in.ts";

const SEND_MAIL = "https://graph.microsoft.com/v1.0/me/sendMail";
const ANSWER_MS = 120_000;
const THROTTLING = { mostTries: 3, usualSeconds: 5, mostSeconds: 30 } as const;

const Failure = z.object({ error: z.object({ message: z.string() }) });

export type Posted = { kind: "accepted" } | { kind: "refused"; reason: unknown } | { kind: "unknown" };

export async function post(base64: string, firstToken: string, getToken: GetToken): Promise<Posted> {
  const refused = (reason: unknown): Posted => ({ kind: "refused", reason });
  let token = firstToken;
  let isRenewed = false;
  for (let throttled = 0; ;) {
    if (!navigator.onLine) return refused(new Refusal("graph.offline"));
    const response = await request(base64, token).catch(() => null);
    // A gateway can fail after the mail has gone on.
    if (!response || response.status >= 500 || response.status === 408) return { kind: "unknown" };
    if (response.ok) return { kind: "accepted" };

    if (response.status === 401 && !isRenewed) {
      isRenewed = true;
      try {
        token = await getToken({ isRefused: true });
      } catch (error) {
        return refused(error);
      }
    } else if (response.status === 429) {
      const seconds = Number.parseInt(response.headers.get("Retry-After") ?? "");
      const wait = seconds >= 0 ? seconds : THROTTLING.usualSeconds;
      if (++throttled === THROTTLING.mostTries || wait > THROTTLING.mostSeconds)
        return refused(new Refusal("graph.throttled", { minutes: Math.max(1, Math.ceil(wait / 60)) }));
      await new Promise((resume) => setTimeout(resume, wait * 1000));
    } else return refused(await refusalOf(response));
  }
}

function request(base64: string, token: string): Promise<Response> {
  return fetch(SEND_MAIL, {
    method: "POST",
    headers: { Authorization: `Bearer ${token}`, "Content-Type": "text/plain" },
    body: base64,
    signal: AbortSignal.timeout(ANSWER_MS),
  });
}

async function refusalOf(response: Response): Promise<Refusal> {
  const { status } = response;
  if (status === 413) return new Refusal("graph.tooLarge");
  const detail =
    Failure.safeParse(await response.json().catch(() => null)).data?.error.message ?? `HTTP ${status}`;
  return new Refusal(status === 401 || status === 403 ? "graph.denied" : "graph.refused", { detail });
}
