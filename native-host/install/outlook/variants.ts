export const VARIANTS = ["standard", "mac", "soft"] as const;
export type Variant = (typeof VARIANTS)[number];

interface Traits {
  readonly file: string;
  /** One each, so that an organisation can give them to different groups. Outlook knows an add-in by it: never change it. */
  readonly id: string;
  /** A client below this Mailbox requirement set shows no button and raises no event. */
  readonly mailbox: "1.14" | "1.16";
  readonly sendMode: "Block" | "SoftBlock";
}

export const TRAITS: Readonly<Record<Variant, Traits>> = {
  standard: {
    file: "manifest.xml",
    id: "bd49c602-c75c-4213-84be-78f6f35db9a1",
    mailbox: "1.16",
    sendMode: "Block",
  },
  mac: {
    file: "manifest-mac.xml",
    id: "56fd3368-4b3b-4b81-8413-f6158adeda70",
    mailbox: "1.14",
    sendMode: "Block",
  },
  soft: {
    file: "manifest-soft.xml",
    id: "6a8c70b1-f00d-4b6f-847d-813eb7efdedc",
    mailbox: "1.16",
    sendMode: "SoftBlock",
  },
};
