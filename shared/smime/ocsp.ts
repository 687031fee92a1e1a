/** OCSP in the form of RFC 5019: one certificate, and no nonce, which the large responders ignore or refuse. */
import { equal, toHex } from "../base/bytes.ts";
import { notice } from "../i18n/translator.ts";
import type { AnyHash, Primitives } from "../keys/primitives.ts";
import { Ber, ifWellFormed, Tag } from "./ber.ts";
import { speaksFor } from "./crl-status.ts";
import { ON_HOLD } from "./crl.ts";
import * as der from "./der.ts";
import { Extensions } from "./extensions.ts";
import { HASHES, OID, oidOf } from "./oids.ts";
import { GOOD, type Status } from "./revocation-status.ts";
import type { SmimeContext } from "./services.ts";
import { isSignedBy, readSigned } from "./signature.ts";
import { isCurrent, parseX509, type X509 } from "./x509.ts";

/** For an answer that does not say when the next is due. */
const DEFAULT_LIFE_MS = 60 * 60 * 1000;
const MOST_RESPONDER_CERTIFICATES = 10;

export interface Question {
  readonly certificate: X509;
  readonly issuer: X509;
}

export interface Answer {
  readonly status: Status;
  readonly mayBeKept: boolean;
}

export function ocspRequest(question: Question, primitives: Primitives): Uint8Array {
  const id = der.sequence(
    der.algorithm(oidOf(HASHES, "SHA-1"), der.NULL),
    ...identity(question, "SHA-1", primitives),
  );
  return der.sequence(der.sequence(der.sequence(der.sequence(id))));
}

export function answerTopic(question: Question, primitives: Primitives): string {
  return `ocsp:${toHex(primitives.hash("SHA-256", ocspRequest(question, primitives)))}`;
}

function identity({ certificate, issuer }: Question, hash: AnyHash, primitives: Primitives): Uint8Array[] {
  return [
    der.octets(primitives.hash(hash, certificate.issuer.raw)),
    der.octets(primitives.hash(hash, new Ber(issuer.publicKey).at(1).bits())),
    der.value(Tag.integer, certificate.serial),
  ];
}

export function readAnswer(response: Uint8Array, question: Question, context: SmimeContext): Answer {
  return (
    ifWellFormed(() => judge(new Ber(response), question, context)) ?? useless("revocation.noAnswer", context)
  );
}

function useless(
  code: `revocation.${"noAnswer" | "forgedAnswer" | "staleAnswer"}`,
  { t }: SmimeContext,
): Answer {
  return { status: { kind: "unknown", reason: notice(t, code) }, mayBeKept: false };
}

function judge(response: Ber, question: Question, context: SmimeContext): Answer | null {
  const { primitives, at } = context;
  const typed = response.tagged(0)?.at(0);
  if (response.at(0).number() !== 0 || typed?.at(0).oid() !== OID.ocspBasic) return null;
  const basic = new Ber(typed.at(1).octets());
  const signed = readSigned(basic);
  const signers = [question.issuer, ...delegates(basic, question.issuer, context)];
  if (!signers.some(({ publicKey }) => isSignedBy(signed, publicKey, primitives)))
    return useless("revocation.forgedAnswer", context);

  const singles = signed.content.children.find(({ tag }) => tag === Tag.sequence)?.children ?? [];
  const single = singles.find((each) => isAbout(each.at(0), question, primitives));
  const optional = (number: number): Ber | undefined =>
    single?.children
      .slice(3)
      .find(({ choice }) => choice === number)
      ?.at(0);
  if (!single || new Extensions(optional(1)).criticalBeyond([])) return null;

  const verdict = single.at(1);
  const thisUpdate = single.at(2).time();
  const nextUpdate = optional(0)?.time();
  const life = { thisUpdate, nextUpdate: nextUpdate ?? new Date(thisUpdate.getTime() + DEFAULT_LIFE_MS) };
  const revoked = verdict.choice === 1 && {
    date: verdict.at(0).time(),
    isOnHold: verdict.tagged(0)?.at(0).number() === ON_HOLD,
  };
  if (revoked && !revoked.isOnHold) return { status: { kind: "revoked", ...revoked }, mayBeKept: true };
  if (!speaksFor(life, question.certificate, at)) return useless("revocation.staleAnswer", context);
  if (!revoked && verdict.choice !== 0) return null;
  return { status: revoked ? { kind: "revoked", ...revoked } : GOOD, mayBeKept: nextUpdate !== undefined };
}

function isAbout(id: Ber, question: Question, primitives: Primitives): boolean {
  const hash = HASHES[id.at(0).at(0).oid()];
  return (
    hash !== undefined &&
    identity(question, hash, primitives).every((field, i) => equal(field, id.at(i + 1).raw))
  );
}

/** The responders that the issuer has appointed. */
function delegates(basic: Ber, issuer: X509, { primitives, at }: SmimeContext): X509[] {
  return (basic.tagged(0)?.at(0).children ?? [])
    .slice(0, MOST_RESPONDER_CERTIFICATES)
    .map(({ raw }) => parseX509(raw))
    .filter(({ purposes, unknownExtension }) => purposes?.includes(OID.ocspSigning) && !unknownExtension)
    .filter((each) => isCurrent(each, at) || isCurrent(each, new Date()))
    .filter(
      (each) => each.issuer.key === issuer.subject.key && isSignedBy(each, issuer.publicKey, primitives),
    );
}
