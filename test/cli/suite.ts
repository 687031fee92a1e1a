import { afterAll, beforeAll, describe } from "vitest";
import { Gpg } from "../rig/gpg.ts";
import { lacks } from "../rig/programs.ts";
import { Scratch } from "../rig/scratch.ts";
import { User } from "../rig/sealpost.ts";

export const ALICE = "alice@example.test";
export const BEN = "ben@example.test";
export const TO_BEN = { From: `Alice <${ALICE}>`, To: `Ben <${BEN}>`, Subject: "Hello" };
export const TO_ALICE = { From: `Ben <${BEN}>`, To: `Alice <${ALICE}>`, Subject: "Hello" };

/** A suite in which Alice has Sealpost, Ben has gpg, and each has the other's key. Alice has verified Ben's. */
export function withPeers(name, define, alsoNeeds = []) {
  if (lacks("gpg", "python3", ...alsoNeeds)) return describe.skip(name, () => define({}));
  describe(name, () => {
    const scratch = new Scratch();
    const alice = new User(scratch);
    const gpg = new Gpg(scratch);
    beforeAll(() => {
      gpg.importKey(alice.exportKey(alice.generate("Alice", ALICE)));
      alice.importKey(gpg.exportKey(gpg.generate(`Ben <${BEN}>`)));
      alice.must(["keys", "certify", BEN]);
    });
    afterAll(() => scratch.dispose());
    define({ scratch, alice, gpg });
  });
}

export const codesOf = (report) => report.warnings.map(({ code }) => code);
