import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { ALICE, Desk, type DeskOptions } from "../rig/desk.ts";
import { attachment, binary, html, multipart, png } from "../rig/mail.ts";
import { failureFile } from "../rig/pictures.ts";
import { Authority, type Identity } from "../rig/pki.ts";
import { FOR_THE_DESKTOP, lacks } from "../rig/programs.ts";

/** A suite with one Thunderbird of its own. A failing test leaves a picture of the screen in screenshots/. */
export function atDesk(name: string, options: DeskOptions, define: (desk: Desk) => void, alsoNeeds = []) {
  if (lacks(...FOR_THE_DESKTOP, ...alsoNeeds)) return describe.skip(name, () => define(undefined));
  describe(name, () => {
    const desk = new Desk();
    beforeAll(() => desk.start(options));
    afterEach(async ({ task }) => {
      if (task.result?.state === "fail") desk.screen.capture(failureFile(task.name));
      await desk.tidy();
    });
    afterAll(async () => {
      const errors = desk.addOnErrors();
      await desk.scratch.dispose();
      expect(errors).toEqual([]);
    });
    define(desk);
  });
}

/** Gives Alice a certificate from a root that she trusts, and whose revocation list she has. */
export function certifyAlice({ scratch, alice }: Desk): { root: Authority; identity: Identity } {
  const root = new Authority(scratch, "Example Root");
  const identity = root.issue("Alice", ALICE);
  alice.must(["keys", "import", "--trust-root", root.certificateFile]);
  alice.must(["keys", "import", alice.file(identity.pkcs12()), alice.file(root.crl())]);
  return { root, identity };
}

export const IMAGE = png(40, 20, [31, 111, 196]);

/** HTML with inline images and one attachment, under a protected subject. */
export function richPayload({ subject, body, file, images = 1 }) {
  const ids = Array.from({ length: images }, (_, index) => `image${index}@example.test`);
  const related = multipart("related", [
    html(`<p>Hello, <b>${body}</b></p>${ids.map((id) => `<img src="cid:${id}">`).join("")}`),
    ...ids.map((id) => binary(IMAGE, { "Content-Type": "image/png", "Content-ID": `<${id}>` })),
  ]);
  return multipart('mixed; protected-headers="v1"', [related, attachment("report.bin", Buffer.from(file))], {
    Subject: subject,
  });
}
