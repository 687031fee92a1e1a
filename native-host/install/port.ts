import type { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:tls";

const ANSWER_WITHIN_MS = 3000;

/** Only its certificate proves that a server is this installation's. */
export async function listenerOn(
  port: number,
  certificate: X509Certificate | undefined,
): Promise<"sealpost" | "other" | "none"> {
  const socket = connect({ host: "127.0.0.1", port, servername: "localhost", ca: certificate?.toString() });
  try {
    await once(socket, "secureConnect", { signal: AbortSignal.timeout(ANSWER_WITHIN_MS) });
    return certificate ? "sealpost" : "other";
  } catch (error) {
    return error instanceof Error && "code" in error && error.code === "ECONNREFUSED" ? "none" : "other";
  } finally {
    socket.destroy();
  }
}
