/** What certificates, revocation lists and OCSP answers share: extensions, and distribution points. */
import { Ber, Malformed } from "./ber.ts";
import { readGeneralNames, readStep, type GeneralName, type Name } from "./names.ts";

export class Extensions {
  readonly #all = new Map<string, { isCritical: boolean; value: Uint8Array }>();

  constructor(list: Ber | undefined) {
    for (const extension of list ?? []) {
      const id = extension.at(0).oid();
      // Two programs might each go by a different one.
      if (this.#all.has(id)) throw new Malformed();
      const isCritical = extension.children.length > 2 && extension.at(1).boolean();
      this.#all.set(id, { isCritical, value: extension.at(-1).octets() });
    }
  }

  get(id: string): Ber | undefined {
    const extension = this.#all.get(id);
    return extension && new Ber(extension.value);
  }

  /** The first extension that must be understood and is not. */
  criticalBeyond(known: readonly string[]): string | undefined {
    return [...this.#all].find(([id, { isCritical }]) => isCritical && !known.includes(id))?.[0];
  }
}

/** Every reason for revocation as a flag. Bit 0 is unused. */
export const ALL_REASONS = 0x1fe;

export interface DistributionPoint {
  readonly names: readonly GeneralName[];
  readonly reasons: number;
  /** Empty when the certificate's issuer signs the list. */
  readonly listIssuers: readonly GeneralName[];
}

export function readDistributionPoints(points: Ber | undefined, issuer: Name): DistributionPoint[] {
  return (points?.children ?? []).map((point) => {
    const listIssuers = readGeneralNames(point.tagged(2));
    const base = listIssuers.find((name) => name.kind === "directory") ?? issuer;
    return {
      names: readPointNames(point.tagged(0), base.steps),
      reasons: point.tagged(1)?.flags() ?? ALL_REASONS,
      listIssuers,
    };
  });
}

/** A point is named in full, or relative to the issuer of its list. */
export function readPointNames(name: Ber | undefined, base: readonly string[]): GeneralName[] {
  const relative = name?.tagged(1);
  return relative
    ? [{ kind: "directory", steps: [...base, readStep(relative)] }]
    : readGeneralNames(name?.tagged(0));
}
