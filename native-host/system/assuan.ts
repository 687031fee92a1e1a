/** The client's side of Assuan, GnuPG's line protocol. */
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

/** A line has at most 1000 bytes, and escaping makes three of one. */
const BYTES_PER_LINE = 300;

export class AssuanError extends Error {
  /** libgpg-error's, without the source. */
  readonly code: number;

  constructor(line: string) {
    super(line.replace(/^ERR \d+ ?/, ""));
    this.code = Number.parseInt(line.slice("ERR ".length)) & 0xffff;
  }
}

export interface Reply {
  readonly data: Buffer;
  readonly statuses: readonly string[];
}

/** Gives what the server inquires after, or null to refuse. */
export type Inquire = (keyword: string) => Uint8Array | null;

export class Assuan {
  readonly #output: Writable;
  readonly #lines: AsyncIterator<string>;

  constructor(input: Readable, output: Writable) {
    const lines = createInterface({ input: input.setEncoding("latin1") });
    this.#lines = lines[Symbol.asyncIterator]();
    // Each shows as the end of the lines.
    input.on("error", () => undefined).on("close", () => lines.close());
    this.#output = output.on("error", () => undefined);
  }

  /** With no line, it reads the greeting. */
  async command(line: string | null, inquire: Inquire = () => null): Promise<Reply> {
    if (line !== null) this.#output.write(`${line}\n`);
    const statuses: string[] = [];
    let data = "";
    for (let next = await this.#lines.next(); !next.done; next = await this.#lines.next()) {
      const [kind = "", keyword = ""] = next.value.split(" ");
      if (kind === "OK") return { data: Buffer.from(unescaped(data), "latin1"), statuses };
      if (kind === "ERR") throw new AssuanError(next.value);
      if (kind === "D") data += next.value.slice(2);
      if (kind === "S") statuses.push(next.value.slice(2));
      if (kind === "INQUIRE") this.#answer(inquire(keyword));
    }
    throw new Error("the connection has ended");
  }

  #answer(bytes: Uint8Array | null): void {
    const hex = Buffer.from(bytes ?? [])
      .toString("hex")
      .toUpperCase();
    const pieces = hex.match(new RegExp(`(..){1,${BYTES_PER_LINE}}`, "g")) ?? [];
    const lines = pieces.map((piece) => `D ${piece.replace(/../g, "%$&")}\n`);
    this.#output.write(bytes ? `${lines.join("")}END\n` : "CAN\n");
  }
}

function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
