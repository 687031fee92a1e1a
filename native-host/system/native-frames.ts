/** Native messaging on a byte stream: each JSON frame follows its length, as four bytes in the machine's order. */
import { spawn } from "node:child_process";
import { endianness } from "node:os";
import type { Connect } from "../../shared/protocol/client.ts";

const MAX_FRAME_BYTES = 1024 * 1024;
const IS_LITTLE_ENDIAN = endianness() === "LE";

export function encodeFrame(frame: unknown): Buffer {
  const json = Buffer.from(JSON.stringify(frame));
  const length = new DataView(new ArrayBuffer(4));
  length.setUint32(0, json.length, IS_LITTLE_ENDIAN);
  return Buffer.concat([new Uint8Array(length.buffer), json]);
}

export async function* readFrames(input: AsyncIterable<Buffer>): AsyncGenerator {
  let pending = Buffer.alloc(0);
  for await (const data of input) {
    pending = Buffer.concat([pending, data]);
    while (pending.length >= 4) {
      const length = IS_LITTLE_ENDIAN ? pending.readUInt32LE() : pending.readUInt32BE();
      if (length > MAX_FRAME_BYTES)
        throw new RangeError(`a frame has ${length} bytes; the limit is ${MAX_FRAME_BYTES}`);
      if (pending.length < 4 + length) break;
      yield JSON.parse(pending.toString("utf8", 4, 4 + length));
      pending = pending.subarray(4 + length);
    }
  }
}

/** Starts a host's launcher and talks to it as a mail client would. */
export function connectToProgram(launcher: string, env: NodeJS.ProcessEnv = process.env): Connect {
  return ({ onFrame, onClose }) => {
    // Windows runs a batch file only through its shell.
    const shell = process.platform === "win32";
    const child = spawn(shell ? `"${launcher}"` : launcher, {
      env,
      shell,
      stdio: ["pipe", "pipe", "ignore"],
    });
    const closed = (): void => onClose();
    child.on("error", closed);
    child.stdin.on("error", closed);
    const listen = async (): Promise<void> => {
      for await (const frame of readFrames(child.stdout)) onFrame(frame);
    };
    listen().then(closed, closed);
    return { send: (frame) => child.stdin.write(encodeFrame(frame)), close: () => child.kill() };
  };
}
