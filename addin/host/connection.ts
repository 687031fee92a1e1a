import { Refusal } from "../../shared/base/refusal.ts";
import type { Connect } from "../../shared/protocol/client.ts";
import { NOT_PAIRED, ROUTES } from "../../shared/protocol/web.ts";
import { storedToken } from "./pairing.ts";

/** To the host that served this page. */
export const connectToHost: Connect = ({ onFrame, onClose }) => {
  const socket = new WebSocket(`wss://${location.host}${ROUTES.engine}`);
  const waiting = [JSON.stringify({ token: storedToken() ?? "" })];
  socket.onopen = () => {
    for (const text of waiting.splice(0)) socket.send(text);
  };
  socket.onmessage = ({ data }: MessageEvent<string>) => onFrame(JSON.parse(data));
  socket.onclose = ({ code }) =>
    onClose(new Refusal(code === NOT_PAIRED ? "pairing.needed" : "serve.unreachable"));
  return {
    send(frame) {
      if (socket.readyState === socket.CONNECTING) waiting.push(JSON.stringify(frame));
      else socket.send(JSON.stringify(frame));
    },
    close: () => socket.close(),
  };
};
