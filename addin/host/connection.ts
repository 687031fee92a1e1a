import { Refusal } from "../../shared/base/refusal.ts";
import type { Connect } from "../../shared/protocol/client.ts";
import { NOT_PAIRED } from "../../shared/protocol/constants.ts";
import { ENGINE_URL } from "./origin.ts";
import { unreachable } from "./reach.ts";
import { storedToken } from "./token.ts";

export const connectToHost: Connect = ({ onFrame, onClose }) => {
  const socket = new WebSocket(ENGINE_URL);
  let waiting: string[] | null = [];
  socket.onopen = async () => {
    socket.send(JSON.stringify({ token: (await storedToken()) ?? "" }));
    for (const text of waiting ?? []) socket.send(text);
    waiting = null;
  };
  socket.onmessage = ({ data }: MessageEvent<string>) => onFrame(JSON.parse(data));
  socket.onclose = async ({ code }) =>
    onClose(code === NOT_PAIRED ? new Refusal("pairing.needed") : await unreachable());
  return {
    send(frame) {
      if (waiting) waiting.push(JSON.stringify(frame));
      else socket.send(JSON.stringify(frame));
    },
    close: () => socket.close(),
  };
};
