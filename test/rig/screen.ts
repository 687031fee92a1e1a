import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readFramebuffer } from "./framebuffer.ts";
import { encodePng } from "./png.ts";
import { Scratch } from "./scratch.ts";
import { until } from "./wait.ts";

const STILL_MS = 250;

/** An X server with a window manager, so that focus and the keyboard work as on a desktop. */
export class Screen {
  readonly env: NodeJS.ProcessEnv;
  readonly #framebuffer: string;

  static async start(scratch: Scratch): Promise<Screen> {
    // Kept apart, since tests search the other folder for leaks.
    const framebuffer = new Scratch();
    scratch.defer(() => framebuffer.dispose());
    const server = scratch.start(
      "Xvfb",
      [
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1360x900x24",
        "-nolisten",
        "tcp",
        "-nocursor",
        "-fbdir",
        framebuffer.path,
      ],
      { stdio: ["ignore", "pipe", "ignore"] },
    );
    const [number] = (await once(server.stdout ?? server, "data")) as [Buffer];
    const home = scratch.privateFolder("screen");
    const screen = new Screen(
      {
        PATH: process.env.PATH,
        HOME: home,
        LANG: "C.UTF-8",
        DISPLAY: `:${String(number).trim()}`,
      },
      framebuffer.path,
    );
    scratch.start("openbox", ["--sm-disable", "--startup", `touch ${join(home, "ready")}`], {
      env: screen.env,
    });
    await until("the window manager", () => existsSync(join(home, "ready")));
    // xdotool types a letter that the keyboard lacks by changing the layout for a moment, which a busy window can miss.
    execFileSync("setxkbmap", ["de"], { env: screen.env });
    return screen;
  }

  private constructor(env: NodeJS.ProcessEnv, framebuffer: string) {
    this.env = env;
    this.#framebuffer = framebuffer;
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

  /** Waits until the screen has changed by no more than a caret or a spinner for some frames. */
  async settled(): Promise<void> {
    let still: Buffer = Buffer.alloc(0);
    let since = 0;
    await until("the screen to settle", () => {
      const { pixels } = readFramebuffer(this.#framebuffer, 5);
      if (pixels.filter((byte, at) => byte !== still[at]).length >= 100)
        [still, since] = [pixels, Date.now()];
      return Date.now() - since >= STILL_MS;
    });
  }

  capture(file: string): void {
    const { width, height, pixels } = readFramebuffer(this.#framebuffer);
    writeFileSync(file, encodePng(width, height, pixels));
  }
}
