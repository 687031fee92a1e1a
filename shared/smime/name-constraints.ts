/** RFC 5280, section 4.2.1.10. */
import type { GeneralName } from "./names.ts";
import type { X509 } from "./x509.ts";

/** Whether every name of the certificate lies within what the authority may certify. */
export function obeysNameConstraints({ subject, otherNames }: X509, { permitted, excluded }: X509): boolean {
  const asName: GeneralName[] = subject.steps.length > 0 ? [{ kind: "directory", steps: subject.steps }] : [];
  return [...asName, ...otherNames].every((name) => {
    const allowed = permitted.filter((subtree) => isOfKind(name, subtree));
    const forbidden = excluded.filter((subtree) => isOfKind(name, subtree));
    // A constraint that cannot be evaluated is not met.
    return (
      (allowed.length === 0 || allowed.some((subtree) => isWithin(name, subtree) === true)) &&
      forbidden.every((subtree) => isWithin(name, subtree) === false)
    );
  });
}

function isOfKind(name: GeneralName, subtree: GeneralName): boolean {
  return name.kind === "other" && subtree.kind === "other"
    ? name.text === subtree.text
    : name.kind === subtree.kind;
}

/** Null where it cannot be told. */
function isWithin(name: GeneralName, subtree: GeneralName): boolean | null {
  if (name.kind === "directory" && subtree.kind === "directory")
    return subtree.steps.every((step, index) => name.steps[index] === step);
  if (name.kind === "ip" && subtree.kind === "ip") return isInNetwork(name.bytes, subtree.bytes);
  if (name.kind === "other" || !("text" in name) || !("text" in subtree)) return null;

  const [text, base] = [name.text.trim().toLowerCase(), subtree.text.toLowerCase()];
  if (name.kind === "dns") return isOnHost(text, base) || text.endsWith(`.${base}`);
  if (name.kind === "uri") return URL.canParse(text) ? isOnHost(new URL(text).hostname, base) : null;
  const [, host] = /^[^@]+@([^@]*[^@.])$/.exec(text) ?? [];
  // Constraints spell a domain in ASCII, and an internationalised mailbox may not.
  const asciiHost =
    host && /\P{ASCII}/u.test(host) && URL.canParse(`http://${host}`)
      ? new URL(`http://${host}`).hostname
      : host;
  if (!asciiHost) return null;
  return base.includes("@") ? text === base : isOnHost(asciiHost, base);
}

/** A leading dot stands for the hosts below a domain. */
function isOnHost(host: string, base: string): boolean {
  return base === "" || (base.startsWith(".") ? host.endsWith(base) : host === base);
}

/** The network is an address followed by its mask. */
function isInNetwork(address: Uint8Array, network: Uint8Array): boolean {
  const differs = (byte: number, i: number): number =>
    (byte ^ (network[i] ?? 0)) & (network[address.length + i] ?? 0);
  return network.length === 2 * address.length && !address.some(differs);
}
