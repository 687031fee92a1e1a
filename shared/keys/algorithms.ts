import { z } from "zod";

/** What a new key can be made with. GnuPG 2.2 reads them all. */
export const NewKeyAlgorithm = z.enum([
  "ed25519",
  "rsa3072",
  "rsa4096",
  "brainpoolP256r1",
  "brainpoolP384r1",
  "brainpoolP512r1",
]);
export type NewKeyAlgorithm = z.infer<typeof NewKeyAlgorithm>;
