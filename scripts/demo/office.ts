/** The demo's cast: two made-up users with keys, and the mail that waits for the first. */
import { attachment, binary, html, multipart, plainMail, png, routine } from "../../test/rig/mail.ts";
import type { Scratch } from "../../test/rig/scratch.ts";
import { User } from "../../test/rig/sealpost.ts";

export const ALICE = "alice@example.test";
export const BEN = "ben@example.test";
export const PASSPHRASE = "demo";

const FROM_BEN = { From: `Ben <${BEN}>`, To: `Alice <${ALICE}>` };

const hoursAgo = (hours: number): string => new Date(Date.now() - hours * 3_600_000).toUTCString();

export class Office {
  readonly alice: User;
  readonly ben: User;

  constructor(scratch: Scratch) {
    this.alice = new User(scratch, [PASSPHRASE]);
    this.ben = new User(scratch);
    this.ben.importKey(this.alice.exportKey(this.alice.generate("Alice", ALICE)));
    this.alice.importKey(this.ben.exportKey(this.ben.generate("Ben", BEN)));
    this.alice.must(["keys", "certify", BEN]);
    this.ben.must(["keys", "certify", ALICE]);
  }

  #fromBen(mail: string, ...how: string[]): string {
    return this.ben.must(["seal", ...how, "-"], mail);
  }

  inbox(): { welcome: string; signed: string; altered: string; encrypted: string } {
    const welcome = [
      `The passphrase of your demo key is "${PASSPHRASE}".`,
      `Read the other mails, then write to ${BEN} with Encrypt switched on. He answers at once.`,
      "Nothing leaves this computer, and all of it is deleted when you quit Thunderbird.",
    ];
    const signed = (subject: string, body: string): string =>
      this.#fromBen(plainMail({ ...FROM_BEN, Subject: subject, Date: hoursAgo(2) }, body), "--sign");
    const page = multipart("related", [
      html(`<p><img src="cid:bar@example.test" alt=""></p><p>Dear Alice,</p>
        <p>the <b>lab results</b> are attached. The text, the subject and the file were all encrypted on their way.</p><p>Ben</p>`),
      binary(png(240, 8, [31, 111, 196]), {
        "Content-Type": "image/png",
        "Content-ID": "<bar@example.test>",
      }),
    ]);
    const results = attachment("results.csv", Buffer.from("test,value\nglucose,5.1\n"), "text/csv");
    return {
      welcome: plainMail(
        { From: "Sealpost demo <demo@example.test>", To: FROM_BEN.To, Subject: "Start here" },
        welcome.join("\n\n"),
      ),
      signed: signed("Signed: our meeting", "Thursday at ten suits me."),
      altered: signed("Signed, then altered: invoice", "Please pay 100 euros.").replace(
        "100 euros",
        "900 euros",
      ),
      encrypted: this.#fromBen(
        multipart(
          "mixed",
          [page, results],
          routine({ ...FROM_BEN, Subject: "Lab results", Date: hoursAgo(1) }),
        ),
        "--sign",
        "--encrypt",
      ),
    };
  }

  /** What Ben sees of a mail. */
  readAsBen(mail: string): string {
    return this.ben.run(["open", "-"], mail).out;
  }

  answerFromBen(mail: string): string {
    const body = `This is what I saw:\n\n${this.readAsBen(mail).replace(/^/gm, "> ")}`;
    return this.#fromBen(plainMail({ ...FROM_BEN, Subject: "Got your mail" }, body), "--sign", "--encrypt");
  }
}
