import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Scratch } from "./scratch.ts";
import { until } from "./wait.ts";

/** An X server with a window manager, so that focus and the keyboard work as on a desktop. */
export class Screen {
  readonly env: NodeJS.ProcessEnv;

  static async start(scratch: Scratch): Promise<Screen> {
    const server = scratch.start(
      "Xvfb",
      ["-displayfd", "1", "-screen", "0", "1360x900x24", "-nolisten", "tcp"],
      { stdio: ["ignore", "pipe", "ignore"] },
    );
    const [number] = (await once(server.stdout ?? server, "data")) as [Buffer];
    const home = scratch.privateFolder("screen");
    const screen = new Screen({
      PATH: process.env.PATH,
      HOME: home,
      LANG: "C.UTF-8",
      DISPLAY: `:${String(number).trim()}`,
    });
    scratch.start("openbox", ["--sm-disable", "--startup", `touch ${join(home, "ready")}`], {
      env: screen.env,
    });
    await until("the window manager", () => existsSync(join(home, "ready")));
    // xdotool types a letter that the keyboard lacks by changing the layout for a moment, which a busy window can miss.
    execFileSync("setxkbmap", ["de"], { env: screen.env });
    return screen;
  }

  private constructor(env: NodeJS.ProcessEnv) {
    this.env = env;
  }

  #xdotool(...args: string[]): string {
    return execFileSync("xdotool", args, { env: this.env, encoding: "utf8", stdio: "pipe" }).trim();
  }

  press(...keys: string[]): void {
    this.#xdotool("key", ...keys);
  }

  type(text: string): void {
    this.#xdotool("type", text);
  }

  /** Waits until the keyboard belongs to a window with such a title, and gives that window's id. */
  focused(title: RegExp): Promise<string> {
    return until(`a window like ${title} to have the focus`, () => {
      const id = this.#xdotool("getactivewindow");
      return title.test(this.#xdotool("getwindowname", id)) && id;
    });
  }

  /** GTK's file dialog bears the title of the window that opened it, so only its role tells it apart. */
  async focusedOnFileDialog(): Promise<void> {
    const role = (): string =>
      execFileSync("xprop", ["-id", this.#xdotool("getactivewindow"), "WM_WINDOW_ROLE"], {
        env: this.env,
        encoding: "utf8",
        stdio: "pipe",
      });
    await until("a file dialog", () => role().includes("GtkFileChooserDialog"));
  }

  /** Waits until two looks at the screen in a row differ by no more than a caret or a spinner. */
  async settled(): Promise<void> {
    let previous: Buffer = Buffer.alloc(0);
    await until("the screen to settle", () => {
      const pixels = execFileSync(
        "import",
        ["-silent", "-window", "root", "-thumbnail", "20%", "-depth", "8", "ppm:-"],
        {
          env: this.env,
        },
      );
      const isSame = pixels.filter((byte, at) => byte !== previous[at]).length < 100;
      previous = pixels;
      return isSame;
    });
  }

  capture(file: string): void {
    execFileSync("import", ["-window", "root", file], { env: this.env });
  }
}
