import { expect } from "vitest";

const THEMES = { light: "rgb(255, 255, 255)", dark: "rgb(41, 41, 41)" };

/** Checks that a view follows each theme and fits its window, and leaves a picture of it in screenshots/. */
export async function inBothThemes(desk, name, page) {
  for (const [theme, colour] of Object.entries(THEMES)) {
    await desk.thunderbird.do("enableTheme", `thunderbird-compact-${theme}@mozilla.org`);
    const { text } = await page.look(
      ({ background, isStill, scrolls }) =>
        background === colour && isStill && (page.view === "home" || !scrolls),
    );
    expect(text).not.toMatch(/\{\w+\}|undefined/);
    await desk.capture(`${name}-${theme}`);
  }
}
