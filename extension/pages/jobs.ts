import type { Job } from "../../shared/archive/job.ts";
import { Refusal, WordedRefusal } from "../../shared/base/refusal.ts";
import type { Orders, ToBackground, ToPage } from "../archive-orders.ts";

export function inBackground<Kind extends keyof Orders>(
  kind: Kind,
  input: Orders[Kind]["input"],
): Job<Orders[Kind]["step"]> {
  return (tell, signal) =>
    new Promise((resolve, reject) => {
      const port = messenger.runtime.connect();
      const cancel = (): void => port.postMessage({ kind: "cancel" } satisfies ToBackground);
      port.onDisconnect.addListener(() => reject(new Refusal("cancelled")));
      port.onMessage.addListener((received) => {
        const message = received as ToPage<Orders[Kind]["step"]>;
        if (message.kind === "step") {
          tell(message.step);
          return;
        }
        signal.removeEventListener("abort", cancel);
        port.disconnect();
        if (message.failure) reject(new WordedRefusal(message.failure));
        else resolve();
      });
      signal.addEventListener("abort", cancel);
      port.postMessage({ kind, input });
    });
}
