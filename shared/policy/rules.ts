/** Send rules: protection that mail to certain recipients must have. */
import { z } from "zod";
import { normalAddress } from "../mime/address.ts";

export const Rule = z.strictObject({
  /** An address, in which `*` stands for any characters. */
  recipient: z
    .string()
    .regex(/^\*$|^[^\s@]+@[^\s@]+$/)
    .transform(normalAddress),
  require: z.enum(["sign", "encrypt"]),
});
export type Rule = z.infer<typeof Rule>;

/** The rules that hold for any of these recipients. */
export function rulesFor(rules: readonly Rule[], addresses: readonly string[]): Rule[] {
  // A final dot makes no other domain.
  const normal = addresses.map((address) => normalAddress(address).replace(/\.$/, ""));
  return rules.filter(({ recipient }) => {
    const literals = recipient.split(/\*+/).map((piece) => piece.replace(/[$()+.?[\\\]^{|}]/g, "\\$&"));
    const pattern = new RegExp(`^${literals.join(".*")}$`, "s");
    return normal.some((address) => pattern.test(address));
  });
}
