/** `npm start -- outlook`: the add-in and the real host, in the simulated Outlook of the tests. */
import { manifestOf } from "../../native-host/install/outlook/manifest.ts";
import { Door } from "../../test/rig/door.ts";
import { plainMail } from "../../test/rig/mail.ts";
import { openOutlook } from "../../test/rig/outlook/outlook.ts";
import { pair } from "../../test/rig/outlook/pairing.ts";
import { pictureFile } from "../../test/rig/pictures.ts";
import type { Scratch } from "../../test/rig/scratch.ts";
import { startSmtp } from "../../test/rig/servers.ts";
import { provide } from "../system-packages.ts";
import { ALICE, BEN, Office, PASSPHRASE } from "./office.ts";
import { abridged } from "./round-trip.ts";

const SIMULATION =
  "This is a simulation of Outlook, written from Microsoft's documentation. The add-in and the host are the real ones.";
const WELCOME = [
  SIMULATION,
  `The passphrase of your demo key is "${PASSPHRASE}".`,
  `Read the other mails, then write to ${BEN} and choose Secure send. He answers at once.`,
  "Nothing leaves this computer, and all of it is deleted when you close the window.",
];
/** The simulated sign-in takes any. With one, mail leaves through Graph as PGP/MIME. */
const APP_ID = "00000000-0000-4000-8000-000000000000";

/** `screen` holds the variables that lead to a display. Without one, the demo leaves a screenshot. */
export async function inOutlook(scratch: Scratch, screen?: NodeJS.ProcessEnv): Promise<void> {
  if ((await provide(["chromium"])).length > 0) throw new Error("this demo needs `chromium` on the PATH");
  const office = new Office(scratch);
  const { alice } = office;
  alice.must(["settings", "set", "outlook.clientId", APP_ID]);
  const { signed, altered, encrypted } = office.inbox();
  // Not `install --outlook`, which on some systems would reach beyond the throw-away home.
  const { origin } = await (await Door.of(alice)).start(scratch);
  const smtp = await startSmtp(scratch, ({ recipients, mail }) => {
    console.log(`On the wire to ${recipients.join(", ")}:\n\n${abridged(mail)}`);
    if (recipients.includes(ALICE)) void outlook.deliver(mail);
    if (recipients.includes(BEN)) void outlook.deliver(office.answerFromBen(mail));
  });
  const manifest = manifestOf("standard", { host: origin, pages: origin });
  const outlook = await openOutlook(scratch, { manifest, user: alice, smtpPort: smtp.port, screen });
  console.log(SIMULATION);

  for (const mail of [signed, altered]) await outlook.deliver(mail);
  const results = await outlook.deliver(encrypted);
  const fields = { From: "Sealpost demo <demo@example.test>", To: ALICE, Subject: "Start here" };
  await outlook.select(await outlook.deliver(plainMail(fields, WELCOME.join("\n\n"))));
  await outlook.ribbon("Decrypt/Verify");
  await outlook.press("pin");
  await pair(outlook, alice);

  if (screen) {
    console.log(`The passphrase is "${PASSPHRASE}". Close the window to end the demo.`);
    await outlook.page.waitForEvent("close", { timeout: 0 });
    return;
  }
  await outlook.select(results);
  const passphrase = outlook.pane.getByLabel("Passphrase:", { exact: true });
  await passphrase.fill(PASSPHRASE);
  await passphrase.press("Enter");
  await outlook.pane.getByText("results.csv").waitFor();
  const picture = pictureFile("outlook-demo");
  await outlook.capture(picture);
  console.log(`Alice has read Ben's encrypted mail in the pane: ${picture}`);
}
