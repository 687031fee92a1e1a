/** Finds the form's attachments by name and content, since Outlook changes their ids. */
import { withoutSpace } from "./digest.ts";
import { removeFiles } from "./edit.ts";
import { readContent, type FormFile } from "./form.ts";

interface Named {
  readonly name: string;
  readonly content: string;
}

/** Each of `others` cancels one equal file. */
export function without<T extends Named>(files: readonly T[], others: readonly Named[]): T[] {
  const left = [...others];
  return files.filter(({ name, content }) => {
    const at = left.findIndex(
      (other) => other.name === name && withoutSpace(other.content) === withoutSpace(content),
    );
    if (at >= 0) left.splice(at, 1);
    return at < 0;
  });
}

export async function presentFiles(): Promise<readonly FormFile[]> {
  return (await readContent()).files;
}

/** Removes those of `unwanted` that are there, beyond those that are `wanted`. A file that the user has just added stays. */
export async function removeSurplus(
  unwanted: readonly Named[],
  wanted: readonly Named[] = [],
): Promise<void> {
  if (unwanted.length === 0) return;
  const present = await readContent((name) => unwanted.some((file) => file.name === name));
  const surplus = without(present.files, wanted);
  const others = without(surplus, unwanted);
  await removeFiles(surplus.filter((file) => !others.includes(file)));
}
