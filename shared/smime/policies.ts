/**
 * Certificate policies (RFC 5280, section 6.1), for a user who accepts any. That needs only the lowest level of the
 * policy tree, which as a whole can be made to grow exponentially.
 */
import { OID } from "./oids.ts";
import { isSelfIssued, type PolicyRules, type X509 } from "./x509.ts";

/** Each policy that holds so far, with those that would continue it in the next certificate. */
type Level = ReadonlyMap<string, readonly string[]>;

/** `path` runs downwards from the certificate below the root. */
export function meetsPolicies(path: readonly X509[]): boolean {
  let level: Level = new Map([[OID.anyPolicy, [OID.anyPolicy]]]);
  // How many more certificates may pass before each rule sets in.
  let [explicit, mapping, any] = [Infinity, Infinity, Infinity];

  for (const [index, certificate] of path.entries()) {
    const rules = certificate.policyRules;
    const isLast = index === path.length - 1;
    const counts = isLast || !isSelfIssued(certificate);
    level = continued(level, rules.policies ?? [], any > 0 || !counts);
    if (level.size === 0 && explicit <= 0) return false;
    if (isLast) return level.size > 0 || (explicit > 1 && rules.requireExplicitAfter !== 0);

    const mapped = rules.mappings.flatMap((each) => [each.issuerDomainPolicy, each.subjectDomainPolicy]);
    if (mapped.includes(OID.anyPolicy)) return false;
    level = withMappings(level, rules.mappings, mapping > 0);
    explicit = Math.min(explicit - Number(counts), rules.requireExplicitAfter);
    mapping = Math.min(mapping - Number(counts), rules.inhibitMappingAfter);
    any = Math.min(any - Number(counts), rules.inhibitAnyAfter);
  }
  return true;
}

function continued(level: Level, policies: readonly string[], mayUseAny: boolean): Level {
  const expected = new Set([...level.values()].flat());
  const named = policies.filter(
    (policy) => policy !== OID.anyPolicy && (expected.has(policy) || level.has(OID.anyPolicy)),
  );
  const implied = mayUseAny && policies.includes(OID.anyPolicy) ? expected : [];
  return new Map([...named, ...implied].map((policy) => [policy, [policy]]));
}

function withMappings(level: Level, mappings: PolicyRules["mappings"], isAllowed: boolean): Level {
  const result = new Map(level);
  for (const policy of new Set(mappings.map(({ issuerDomainPolicy }) => issuerDomainPolicy))) {
    const targets = mappings.filter((each) => each.issuerDomainPolicy === policy);
    if (!isAllowed) result.delete(policy);
    else if (level.has(policy) || level.has(OID.anyPolicy))
      result.set(
        policy,
        targets.map(({ subjectDomainPolicy }) => subjectDomainPolicy),
      );
  }
  return result;
}
