import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { LOOPBACK } from "./servers.ts";

type Reply = [type: 1, id: number, error: { message: string } | null, result: { value?: unknown } | null];

/** Gecko's remote control. Each packet is its length, a colon, and JSON. */
export class Marionette {
  readonly #socket: Socket;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #received = Buffer.alloc(0);
  #lastId = 0;

  static async connect(port: number): Promise<Marionette> {
    const socket = connect(port, LOOPBACK).setNoDelay();
    await once(socket, "data");
    return new Marionette(socket);
  }

  private constructor(socket: Socket) {
    this.#socket = socket;
    socket.on("data", (data) => this.#receive(data));
    socket.on("error", () => undefined);
    socket.on("close", () => {
      for (const [id, settle] of this.#waiting) settle([1, id, { message: "Thunderbird hung up" }, null]);
    });
  }

  async send(command: string, parameters: object = {}): Promise<unknown> {
    if (this.#socket.destroyed) throw new Error(`${command}: Thunderbird hung up`);
    const id = ++this.#lastId;
    const json = JSON.stringify([0, id, command, parameters]);
    this.#socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = await new Promise<Reply>((settle) => this.#waiting.set(id, settle));
    this.#waiting.delete(id);
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  }

  #receive(data: Buffer): void {
    this.#received = Buffer.concat([this.#received, data]);
    for (let colon = this.#received.indexOf(":"); colon > 0; colon = this.#received.indexOf(":")) {
      const end = colon + 1 + Number(this.#received.toString("ascii", 0, colon));
      if (this.#received.length < end) return;
      const reply = JSON.parse(this.#received.toString("utf8", colon + 1, end)) as Reply;
      this.#received = this.#received.subarray(end);
      this.#waiting.get(reply[1])?.(reply);
    }
  }
}
