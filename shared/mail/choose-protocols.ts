/** Takes one option for each recipient: in one protocol where that serves everyone as well as two would. */
import type { Protocol } from "../keys/certificate.ts";
import { rankOf } from "../trust/validity.ts";
import { Grade, gradeOf } from "./judge.ts";
import type { Option, Resolution } from "./resolve.ts";

export interface Choice {
  /** At least one. The sender has keys in the first, if in any. */
  readonly protocols: readonly [Protocol, ...Protocol[]];
  /** For each recipient. */
  readonly options: readonly (Option | undefined)[];
}

/** A list of keys is as good as its worst. */
function gradeOfOption({ gap, keys }: Option): number {
  return gap ? Number(keys.length > 0) : Math.min(Grade.sound, ...keys.map(gradeOf));
}

/** `order` has the protocols that may be used, the preferred one first. */
export function chooseProtocols(
  sender: Resolution,
  recipients: readonly Resolution[],
  order: Choice["protocols"],
  mayMix: boolean,
): Choice {
  const senderIn = (protocol: Protocol): number =>
    Math.max(
      Grade.missing,
      ...sender.options.filter((each) => each.protocols.includes(protocol)).map(gradeOfOption),
    );
  // Whoever picks a key of their own wants it used wherever it can be.
  const insisted =
    sender.options.find(({ source, protocols }) => source === "chosen" && protocols.includes(order[0])) &&
    order[0];
  // An exchange is as good as its weaker end. Where that is equal, the recipient's end decides, and then the sender's.
  const merit = (option: Option | undefined): number => {
    if (!option) return -1;
    const [theirs, ours] = [gradeOfOption(option), Math.min(Grade.sound, ...option.protocols.map(senderIn))];
    const isInsisted = theirs > Grade.blocked && option.protocols.join() === insisted;
    return 1000 * Number(isInsisted) + 100 * Math.min(theirs, ours) + 10 * theirs + ours;
  };
  const validity = ({ keys }: Option): number =>
    Math.min(rankOf("ultimate"), ...keys.map((key) => rankOf(key.validity)));
  const isPreferred = ({ protocols }: Option): number => Number(protocols.includes(order[0]));
  const best = recipients.map(({ options }) =>
    options
      .toSorted((a, b) => merit(b) - merit(a) || validity(b) - validity(a) || isPreferred(b) - isPreferred(a))
      .at(0),
  );
  const allIn = (protocol: Protocol): (Option | undefined)[] =>
    recipients.map(({ options }) => options.find(({ protocols }) => protocols.join() === protocol));
  const losses = (protocol: Protocol): number[] =>
    allIn(protocol).map((option, index) => merit(best[index]) - merit(option));
  const worstLoss = (protocol: Protocol): number => Math.max(0, ...losses(protocol));

  const bySender = insisted ? order : order.toSorted((a, b) => senderIn(b) - senderIn(a));
  const complete = order.filter((protocol) =>
    allIn(protocol).every((option, index) => option ?? !best[index]),
  );
  const [single = order[0]] = best.some(Boolean)
    ? complete.sort((a, b) => worstLoss(a) - worstLoss(b))
    : bySender;
  // What the user picked or assigned stays even where it cannot be used, so that they are told.
  const unmixed = allIn(single).map(
    (option, index) => option ?? (best[index]?.source === "address" ? undefined : best[index]),
  );
  const options = worstLoss(single) > 0 && mayMix ? best : unmixed;
  const used = order.filter((protocol) => options.some((option) => option?.protocols.includes(protocol)));
  const [first = single, ...others] = used.sort(
    (a, b) => Number(senderIn(b) > Grade.blocked) - Number(senderIn(a) > Grade.blocked),
  );
  return { protocols: [first, ...others], options };
}
