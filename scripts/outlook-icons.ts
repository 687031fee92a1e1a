/** Draws the PNG icons that Outlook wants from their SVG sources. They are checked in, so that a build needs no Chromium. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { BUTTON_SIZES, iconFile, LOGO, LOGO_SIZES, RIBBONS } from "../native-host/install/outlook/ribbon.ts";
import { findProgram } from "../native-host/system/programs.ts";

const ROOT = join(import.meta.dirname, "..");
const icons = [
  { name: LOGO, folder: "extension/icons", sizes: Object.values(LOGO_SIZES) },
  ...Object.values(RIBBONS)
    .flat()
    .map(({ name }) => ({ name, folder: "addin/icons", sizes: BUTTON_SIZES })),
];

const browser = await chromium.launch({ executablePath: findProgram("chromium") });
const page = await browser.newPage();
for (const { name, folder, sizes } of icons) {
  const drawing = await readFile(join(ROOT, folder, `${name}.svg`), "utf8");
  await page.setContent(
    `<style>svg { position: fixed; inset: 0; width: 100vw; height: 100vh }</style>${drawing}`,
  );
  for (const size of sizes) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: join(ROOT, "addin", iconFile(name, size)), omitBackground: true });
  }
}
await browser.close();
