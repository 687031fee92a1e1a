import { expect, test } from "vitest";
import { withRealSubject } from "./header-protection.ts";

test.each([
  ["[...]", "Terms", "Terms"],
  ["Re: ...", "Re: Terms", "Re: Terms"],
  ["RE : ...", "$& Terms", "RE : $& Terms"],
  ["Fwd: [EXT] [...]", "Terms", "Fwd: [EXT] Terms"],
  ["Re: ", "Terms", "Re: Terms"],
  ["Re: Wait...", "Wait...", "Re: Wait..."],
  ["Re: Agenda:", "Agenda:", "Re: Agenda:"],
  ["Re: [...]", null, "Re: [...]"],
])("%j with the protected subject %j becomes %j", (made, real, mended) => {
  expect(withRealSubject(made, real)).toBe(mended);
});
