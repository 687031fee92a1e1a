/** The key manager of `sealpost ui`, in a user's hands. */
import axe from "axe-core";
import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import { Door, startChromium } from "./door.ts";
import { pictureFile, WANTS_PICTURES } from "./pictures.ts";
import type { Scratch } from "./scratch.ts";
import type { User } from "./sealpost.ts";

/** Of Outlook's pane. */
const NARROW = { width: 320, height: 760 };
/** Colours are judged as they end up. A spinner has no end. */
const FINISH_TRANSITIONS = `document.getAnimations()
  .filter(({ effect }) => effect.getComputedTiming().endTime !== Infinity)
  .forEach((each) => each.finish())`;

export class Manager {
  readonly page: Page;
  /** Errors of the page's scripts, breaches of its content security policy, and what `inspect` has found. */
  readonly complaints: string[] = [];
  readonly #user: User;

  /** Starts the user's host and a browser, and pairs the two. */
  static async paired(scratch: Scratch, user: User): Promise<Manager> {
    user.env.BROWSER = "true";
    const door = await (await Door.of(user)).start(scratch, "ui");
    const manager = new Manager(await (await startChromium(scratch, user)).newPage(), user);
    await manager.page.goto(`${door.origin}/keys.html`);
    await manager.press("Pair");
    await manager.approve();
    return manager;
  }

  constructor(page: Page, user: User) {
    this.page = page;
    this.#user = user;
    page.on("pageerror", (error) => this.complaints.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) this.complaints.push(message.text());
    });
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true }).last();
  }

  press(name: string): Promise<void> {
    return this.button(name).click();
  }

  see(words: string | RegExp): Promise<void> {
    return this.page.getByText(words).filter({ visible: true }).first().waitFor();
  }

  tab(name: string): Promise<void> {
    return this.page.getByRole("tab", { name }).click();
  }

  get rows(): Locator {
    return this.page.getByRole("listbox").getByRole("option");
  }

  /** Gives the question as the terminal showed it. */
  async approve(): Promise<string> {
    const shown = this.page.getByText(/sealpost approve \d/);
    const code = /[\d-]{9}/.exec((await shown.textContent()) ?? "")?.[0] ?? "";
    const question = this.#user.must(["approve", "--yes", code]);
    await this.page.getByText(`sealpost approve ${code}`).waitFor({ state: "detached" });
    return question;
  }

  upload(name: string, content: string | Uint8Array): Promise<void> {
    return this.page
      .locator("input[type=file]")
      .setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
  }

  /** As from a file manager: Chromium itself makes the events, and reads the files and folders. */
  async drop(...files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    await session.detach();
  }

  /** The file that these steps lead to. */
  async download(steps: () => Promise<unknown>): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), steps()]);
    return readFileSync(await download.path());
  }

  /** Takes pictures, dark, light and narrow. Complains of what axe finds, and of a narrow page that scrolls sideways. */
  async inspect(name: string): Promise<void> {
    const { page } = this;
    const capture = async (look: string): Promise<void> => {
      await page.evaluate(FINISH_TRANSITIONS);
      const path = pictureFile(`browser-${name}-${look}`);
      if (WANTS_PICTURES)
        await page.screenshot({ path, animations: "disabled", caret: "initial", fullPage: true });
    };
    const faults: string[] = [];
    await page.mouse.move(0, 0);
    if (await page.evaluate("typeof axe === 'undefined'")) await page.evaluate(axe.source);
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      await capture(colorScheme);
      const options = {
        iframes: false,
        resultTypes: ["violations"],
        ...(colorScheme === "dark" && { runOnly: ["color-contrast"] }),
      };
      // Fluent puts unseen stops for the Tab key around a group, and hands the focus on from them.
      const { violations } = await page.evaluate<axe.AxeResults>(
        `axe.run({ exclude: "[data-tabster-dummy]" }, ${JSON.stringify(options)})`,
      );
      for (const { id, nodes } of violations)
        faults.push(
          ...nodes.map(
            ({ html, failureSummary }) =>
              `${colorScheme} ${id}: ${html.replace(/ class="[^"]*"/g, "")} ${failureSummary ?? ""}`,
          ),
        );
    }
    const usual = page.viewportSize() ?? NARROW;
    await page.setViewportSize(NARROW);
    await capture("narrow");
    if (await page.evaluate("document.documentElement.scrollWidth > innerWidth")) faults.push("too wide");
    await page.setViewportSize(usual);
    this.complaints.push(...faults.map((fault) => `${name}: ${fault}`));
  }
}
