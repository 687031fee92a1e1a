/** What the demo does by itself where there is no screen to hand over. */
import type { Hands } from "../../test/rig/hands.ts";
import { plainMail } from "../../test/rig/mail.ts";
import { pictureFile, PICTURES } from "../../test/rig/pictures.ts";
import type { Delivery } from "../../test/rig/servers.ts";
import { until } from "../../test/rig/wait.ts";
import { ALICE, BEN, PASSPHRASE, type Office } from "./office.ts";

const REPLY = "Thank you, Ben. I will call you tomorrow.";

export async function inThunderbird(
  hands: Hands,
  office: Office,
  encrypted: string,
  wire: readonly Delivery[],
): Promise<void> {
  const picture = (target: string | number, name: string): Promise<void> =>
    hands.thunderbird.snapshot(target, pictureFile(`demo-${name}`));

  await hands.select("Inbox", encrypted);
  await hands.enterPassphrase(PASSPHRASE);
  const { status } = await hands.reading(
    encrypted,
    (pane) => pane.status.startsWith("Encrypted · Signed") && pane.imageWidths[0],
  );
  await picture("main", "reading");
  console.log(`Alice has read Ben's mail in Thunderbird: ${status}`);

  const reply = await hands.composeBy("command", "cmd_reply");
  await reply.write({ text: REPLY });
  await picture(reply.id, "writing");
  const dialog = await reply.send();
  await dialog.look(({ text, scrolls, isStill }) => text.includes("in order") && !scrolls && isStill);
  await picture("confirm", "confirming");
  await dialog.click("Send");
  const { mail } = await until("the reply on the wire", () => wire[0]);
  await reply.gone();
  showExchange(office, mail);
  console.log(`Screenshots are in ${PICTURES}`);
}

export function onTheCommandLine(office: Office, encrypted: string): void {
  console.log(
    `Alice reads Ben's mail on the command line:\n\n${office.alice.must(["open", "-"], encrypted)}`,
  );
  const reply = plainMail({ From: ALICE, To: BEN, Subject: "Re: Lab results" }, REPLY);
  showExchange(office, office.alice.must(["seal", "--sign", "--encrypt", "-"], reply));
}

/** Screens of base64 would push the rest out of sight. */
export function abridged(mail: string): string {
  return mail.replace(/^((?: ?[A-Za-z\d+/]{60,}\r?\n){2})(?: ?[A-Za-z\d+/]{60,}\r?\n){2,}/gm, "$1 [...]\n");
}

function showExchange(office: Office, mail: string): void {
  const seen = office.readAsBen(mail);
  console.log(`\nHer reply, as it went over the wire:\n\n${abridged(mail)}\nWhat Ben sees:\n\n${seen}`);
  if (mail.includes(REPLY) || !seen.includes(REPLY))
    throw new Error("the reply did not arrive encrypted and readable");
}
