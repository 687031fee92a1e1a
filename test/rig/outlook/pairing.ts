import type { User } from "../sealpost.ts";
import type { Outlook } from "./outlook.ts";

export async function pair(outlook: Outlook, user: User): Promise<void> {
  await outlook.pane.getByRole("button", { name: "Pair" }).click();
  const code = await outlook.pane.getByRole("status").innerText();
  await user.start(["approve", "--yes", code]);
  await outlook.pane.getByRole("status").getByText(code).waitFor({ state: "detached" });
}
