import { connect } from "node:net";
import { createInterface } from "node:readline";
import { LOOPBACK, type Delivery } from "../../servers.ts";

/** Hands a mail to an SMTP server on loopback. */
export async function relay(port: number, from: string, { recipients, mail }: Delivery): Promise<void> {
  const commands = [
    "HELO exchange.example.test",
    `MAIL FROM:<${from}>`,
    ...recipients.map((address) => `RCPT TO:<${address}>`),
    "DATA",
    `${mail.replace(/^\./gm, "..").replace(/\r\n$/, "")}\r\n.`,
  ];
  const socket = connect(port, LOOPBACK);
  try {
    for await (const reply of createInterface({ input: socket })) {
      if (!/^[23]/.test(reply)) throw new Error(`the SMTP server answered ${reply}`);
      const command = commands.shift();
      if (command === undefined) return;
      socket.write(`${command}\r\n`);
    }
    throw new Error("the SMTP server hung up");
  } finally {
    socket.destroy();
  }
}
