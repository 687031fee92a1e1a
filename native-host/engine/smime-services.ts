import type { Policy } from "../../shared/policy/policy.ts";
import type { Settings } from "../../shared/policy/settings.ts";
import type { SmimeServices } from "../../shared/smime/services.ts";
import type { Store } from "../store/store.ts";
import { primitives } from "../system/primitives.ts";
import { systemRoots } from "../system/roots.ts";

const NO_ROOTS: readonly Uint8Array[] = [];

export function smimeServices(
  store: Store,
  policy: Policy,
  settings: Settings,
  fetch: SmimeServices["fetch"],
): SmimeServices {
  return {
    primitives,
    fetch,
    roots: {
      ofSystem: () => (settings["smime.systemRoots"] ? systemRoots() : NO_ROOTS),
      markOf({ primary: { fingerprint }, x509 }) {
        if (policy.complianceRoots.some((named) => named === fingerprint || named === x509?.sha256))
          return "compliance";
        return store.ownerTrust(fingerprint) === "ultimate" ? "trusted" : null;
      },
    },
    evidence: store.evidence,
    announcements: store.announcements,
    keepCertificates(certificates) {
      // A conflict means that the certificate is there already.
      for (const certificate of certificates) store.commit([{ certificate, previous: undefined }]);
    },
  };
}
