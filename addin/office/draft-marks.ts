/**
 * What a draft must keep when it is closed. Each mark is kept twice: one kind of Outlook does not see the header fields
 * that another has set, and custom properties are reported not to reach every handler.
 */
import { office } from "./call.ts";
import { readField, writeField } from "./edit.ts";
import { composeItem } from "./item.ts";

export type Mark = "X-Sealpost-Wish" | "X-Sealpost-Attempt";

function properties(): Promise<Office.CustomProperties> {
  return office("loadCustomPropertiesAsync", (done) => composeItem().loadCustomPropertiesAsync(done));
}

/** The value of each copy that is there. */
export async function readMark(mark: Mark): Promise<string[]> {
  const [field, bag] = await Promise.all([readField(mark), properties()]);
  const property: unknown = bag.get(mark);
  return [field, property].filter((value): value is string => typeof value === "string" && value !== "");
}

/** Null removes it, so that it does not go out with the mail. */
export async function writeMark(mark: Mark, value: string | null): Promise<void> {
  await writeField(mark, value);
  const bag = await properties();
  if ((bag.get(mark) ?? null) === value) return;
  if (value === null) bag.remove(mark);
  else bag.set(mark, value);
  await office("customProperties.saveAsync", (done) => bag.saveAsync(done));
}
