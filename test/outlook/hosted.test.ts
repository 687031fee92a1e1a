/** Pages from a web server, which run whether or not the host does. */
import { expect, test } from "vitest";
import { HOSTED_ORIGIN } from "../rig/outlook/outlook.ts";
import { atOutlook, BEN, letter, readInline } from "./desk.ts";

atOutlook(
  "hosted pages",
  (setup, { sees, sent, confirm, review }) => {
    test("they send through the host", async () => {
      await review(letter());
      await confirm();
      expect(readInline(setup.gpg, (await sent())[0].mail).text).toContain("Jürgen");
    });

    test("with local network access denied, the pane says so", async () => {
      const { outlook } = setup;
      await outlook.allowLocalNetwork(false);
      await review(letter());
      await sees("denies Outlook access to the local network");
      await outlook.screenshot("network-denied");
      await outlook.allowLocalNetwork(true);
    });

    test("with the host down, ordinary mail goes, and mail to be encrypted is held", async () => {
      const { outlook, door } = setup;
      await door.stop();
      await outlook.compose({ to: BEN, html: "At noon?" });
      expect(await outlook.pressSend()).toMatchObject({ kind: "sent" });
      await outlook.compose(letter());
      await outlook.ribbon("Encrypt");
      expect(await outlook.pressSend()).toMatchObject({ kind: "held", why: "refused" });
      await outlook.press("takeAction");
      await sees("Start it with “sealpost serve”");
    });
  },
  { hostedAt: HOSTED_ORIGIN, localNetwork: "granted" },
);
