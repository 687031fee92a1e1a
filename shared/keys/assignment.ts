import { z } from "zod";
import { Fingerprint, Protocol } from "./certificate.ts";

/** Keys that the user has set for an address, in place of those that carry it. */
export const Assignment = z.object({
  /** An override names keys for one person. A group stands for several, and each of its keys must be beyond doubt. */
  kind: z.enum(["override", "group"]),
  address: z.string(),
  /** Null for an override that holds in any protocol, and for a group that has keys of both. */
  protocol: Protocol.nullable(),
  fingerprints: z.array(Fingerprint),
});
export type Assignment = z.infer<typeof Assignment>;
