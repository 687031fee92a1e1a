import { join } from "node:path";
import { Hands, type Reading } from "./hands.ts";
import type { Identity } from "./pki.ts";
import { writeProfile } from "./profile.ts";
import type { Scratch } from "./scratch.ts";
import { startSmtp, startWebTrap } from "./servers.ts";
import { Thunderbird } from "./thunderbird.ts";

/** Gives Thunderbird's own certificate store a private key, and its root to trust for mail. */
export async function giveCertificate(thunderbird: Thunderbird, identity: Identity): Promise<void> {
  const root = identity.issuers.at(-1) ?? identity;
  const file = identity.file("for-thunderbird.p12", identity.pkcs12("secret"));
  await thunderbird.do("importCertificate", root.der.toString("base64"), file, "secret");
}

/** A correspondent's Thunderbird, without the add-on and without a screen. */
export class StockThunderbird {
  readonly hands: Hands;

  static async start(scratch: Scratch, name: string, email: string): Promise<StockThunderbird> {
    const home = scratch.privateFolder("stock");
    const profile = scratch.privateFolder("stock-profile");
    const [smtp, web] = await Promise.all([startSmtp(scratch), startWebTrap(scratch)]);
    writeProfile(profile, { name, email, smtpPort: smtp.port, imapPort: undefined, proxyPort: web.port });
    const env = { PATH: process.env.PATH, LANG: "C.UTF-8", HOME: home, TMPDIR: home };
    return new StockThunderbird(await Thunderbird.start(scratch, { profile, env, log: join(home, "log") }));
  }

  private constructor(thunderbird: Thunderbird) {
    this.hands = new Hands(thunderbird);
  }

  /** Puts a mail into the Inbox and shows it, until the pane passes the test. */
  async read(mail: string, test: (state: Reading) => unknown): Promise<Reading> {
    await this.hands.thunderbird.do("addToLocalInbox", mail);
    await this.hands.select("Inbox", mail);
    return this.hands.reading(mail, test);
  }
}
