/** What Microsoft's schemas cannot see: they are older than events and pinning, and follow no reference. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SEALED_FIELD } from "../../../shared/mail/marks.ts";
import { Settings } from "../../../shared/policy/settings.ts";
import { NOTIFICATION_ICON, SECURE_SEND_BUTTON } from "../../../shared/protocol/outlook.ts";
import { originsOf } from "./files.ts";
import { manifestOf } from "./manifest.ts";
import { VARIANTS } from "./variants.ts";

const ROOT = join(import.meta.dirname, "../../..");
const LOCAL = originsOf(Settings.parse({}));
const HOSTED = { ...LOCAL, pages: "https://pages.example.test" };

/** The elements of that name, each with its attributes and what it holds. */
function all(xml, name) {
  const found = xml.matchAll(new RegExp(`<${name}( [^>]*?)?(?:/>|>(.*?)</${name}>)`, "gs"));
  return [...found].map(([, attributes = "", inner]) => ({
    ...Object.fromEntries([...attributes.matchAll(/([\w:]+)="(.*?)"/g)].map(([, ...pair]) => pair)),
    inner,
  }));
}
const one = (xml, name) => all(xml, name)[0];
/** The resource that an element names, which must be in the list that its kind belongs to. */
const resolved = (xml, list, { resid }) =>
  all(one(xml, `bt:${list}`).inner, "bt:(?:Url|Image|String)").find(({ id }) => id === resid).DefaultValue;

test("manifest.xml is the standard one for the default port. scripts/outlook-manifests.ts writes it", () => {
  expect(readFileSync(join(ROOT, "manifest.xml"), "utf8")).toBe(manifestOf("standard", LOCAL));
});

test("each variant is an add-in of its own, and stays that add-in when it is hosted", () => {
  const ids = (origins) => VARIANTS.map((variant) => one(manifestOf(variant, origins), "Id").inner);
  expect(new Set(ids(LOCAL)).size).toBe(VARIANTS.length);
  expect(ids(HOSTED)).toEqual(ids(LOCAL));
});

describe.each([LOCAL, HOSTED])("with the pages at $pages", (origins) => {
  const decrypt = { Type: "OnMessageDecrypt", FunctionName: "openSealed", HeaderName: SEALED_FIELD };
  const send = (SendMode) => ({ Type: "OnMessageSend", FunctionName: "guardSend", SendMode });

  test.each([
    ["standard", "1.16", [send("Block"), decrypt], /Mac shows no buttons[^]*no mail at all/],
    ["mac", "1.14", [send("Block")], /not in the reading pane[^]*no mail at all/],
    ["soft", "1.16", [send("SoftBlock"), decrypt], /goes out unchecked/],
  ])("%s needs Mailbox %s, has its events, and states its cost", (variant, mailbox, events, cost) => {
    const xml = manifestOf(variant, origins);
    expect(one(xml, "bt:Sets").DefaultMinVersion).toBe(mailbox);
    expect(one(xml, "Permissions").inner).toBe("ReadWriteMailbox");
    expect(all(xml, "LaunchEvent")).toEqual(events);
    const [, comment] = /<!--(.*?)-->/s.exec(xml);
    expect(comment).toMatch(cost);
    expect(comment).not.toContain("--");
    expect(comment.includes("change the hosted pages")).toBe(origins === HOSTED);
  });

  const xml = manifestOf("standard", origins);
  const page = (element) => resolved(xml, "Urls", element).replace(`${origins.pages}/`, "");

  test("events and functions share one runtime, which has a script for classic Outlook", () => {
    const runtime = one(xml, "Runtime");
    const launch = all(xml, "ExtensionPoint").find((point) => point["xsi:type"] === "LaunchEvent");
    const users = [runtime, one(xml, "FunctionFile"), one(launch.inner, "SourceLocation")];
    expect(users.map(({ resid }) => resid)).toEqual(Array(3).fill(runtime.resid));
    expect(page(runtime)).toBe("events.html");
    expect(one(runtime.inner, "Override").type).toBe("javascript");
    expect(page(one(runtime.inner, "Override"))).toBe("events.js");
    expect(xml).toMatch(/<Host xsi:type="MailHost">\s*<Runtimes>/);
  });

  test("the ribbons have their buttons, and only the reader can be pinned", () => {
    const described = ({ inner }) => [
      resolved(xml, "ShortStrings", one(inner, "Label")),
      one(inner, "FunctionName")?.inner ?? page(one(inner, "SourceLocation")),
      ...all(inner, "SupportsPinning").map((pinning) => pinning.inner),
    ];
    const ribbons = all(xml, "ExtensionPoint").map((point) => [
      point["xsi:type"],
      all(point.inner, "Control").map(described),
    ]);
    expect(Object.fromEntries(ribbons)).toMatchObject({
      MessageComposeCommandSurface: [
        ["Sign", "toggleSign"],
        ["Encrypt", "toggleEncrypt"],
        ["Secure send", "outlook.html?view=send"],
        ["Confidential editor", "outlook.html?view=editor"],
      ],
      MessageReadCommandSurface: [
        ["Decrypt/Verify", "outlook.html?view=read", "true"],
        ["Secure reply", "outlook.html?view=reply"],
        ["Keys", "outlook.html?view=keys"],
      ],
    });
    expect(described(all(xml, "Control").find(({ id }) => id === SECURE_SEND_BUTTON))[0]).toBe("Secure send");
  });

  test("ids are short and unique, and each resource is in use", () => {
    const values = (name) => [...xml.matchAll(new RegExp(` ${name}="(.*?)"`, "g"))].map(([, value]) => value);
    const ids = values("id").filter((id) => id !== "TabDefault");
    expect(ids.filter((id) => id.length > 32)).toEqual([]);
    expect(new Set(ids).size).toBe(ids.length);
    const resources = all(one(xml, "Resources").inner, "bt:(?:Url|Image|String)").map(({ id }) => id);
    expect(new Set([...values("resid"), NOTIFICATION_ICON])).toEqual(new Set(resources));
  });

  test.each([
    ["ShortStrings", 125],
    ["LongStrings", 250],
  ])("%s are in German too, and within %i characters", (list, most) => {
    for (const { DefaultValue, inner } of all(one(xml, `bt:${list}`).inner, "bt:String")) {
      if (DefaultValue === "Sealpost") continue;
      const german = all(inner, "bt:Override").find(({ Locale }) => Locale === "de-DE").Value;
      expect(german).not.toBe(DefaultValue);
      expect(Math.max(german.length, DefaultValue.length)).toBeLessThanOrEqual(most);
    }
  });

  test("every icon is a PNG of the size that its place wants", () => {
    const icons = [
      [one(xml, "IconUrl").DefaultValue, 64],
      [one(xml, "HighResolutionIconUrl").DefaultValue, 128],
      [resolved(xml, "Images", { resid: NOTIFICATION_ICON }), 16],
      ...all(xml, "Icon").flatMap(({ inner }) => {
        const images = all(inner, "bt:Image");
        expect(images.map(({ size }) => size)).toEqual(["16", "32", "80"]);
        return images.map((image) => [resolved(xml, "Images", image), Number(image.size)]);
      }),
    ];
    for (const [url, size] of icons) {
      const png = readFileSync(join(ROOT, "addin", url.replace(origins.pages, "")));
      expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], url).toEqual([
        "PNG",
        size,
        size,
      ]);
    }
  });
});
