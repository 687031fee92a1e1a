/** Where the add-in keeps things between its runs. The pane and the event handlers may have no one place in common. */
import { ifPossible, office } from "./call.ts";

/** All that the classic runtime has. It is missing from Office's typings. */
declare const OfficeRuntime:
  | {
      storage?: {
        getItem(key: string): Promise<string | null>;
        setItem(key: string, value: string): Promise<void>;
      };
    }
  | undefined;

interface Shelf {
  getItem(key: string): Promise<string | null> | string | null;
  setItem(key: string, value: string): Promise<void> | void;
}

/** Merely naming `localStorage` throws where it is missing or blocked. */
const ON_THIS_COMPUTER: readonly (() => Shelf | undefined)[] = [
  () => localStorage,
  () => (typeof OfficeRuntime === "undefined" ? undefined : OfficeRuntime.storage),
];

/** It is read once, when a runtime starts, and the mail server sees it. */
const inTheMailbox = (): Shelf => ({
  getItem(key) {
    const value: unknown = Office.context.roamingSettings.get(key);
    return typeof value === "string" ? value : null;
  },
  setItem(key, value) {
    const { roamingSettings } = Office.context;
    roamingSettings.set(key, value);
    return office("roamingSettings.saveAsync", (done) => roamingSettings.saveAsync(done));
  },
});

export type Reach = "this-computer" | "mailbox-too";

function shelves(reach: Reach): readonly (() => Shelf | undefined)[] {
  return reach === "this-computer" ? ON_THIS_COMPUTER : [...ON_THIS_COMPUTER, inTheMailbox];
}

/** Each value that some place has. */
export async function recall(name: string, reach: Reach): Promise<string[]> {
  const values = await Promise.all(
    shelves(reach).map((shelf) => ifPossible(async () => shelf()?.getItem(`sealpost.${name}`))),
  );
  return values.filter((value) => typeof value === "string");
}

/** Tells whether any place has taken it. */
export async function keep(name: string, value: string, reach: Reach): Promise<boolean> {
  const write = async (shelf: Shelf | undefined): Promise<boolean> => {
    await shelf?.setItem(`sealpost.${name}`, value);
    return shelf !== undefined;
  };
  const outcomes = await Promise.all(shelves(reach).map((shelf) => ifPossible(() => write(shelf()))));
  return outcomes.includes(true);
}
