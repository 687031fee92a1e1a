/** The manifest's images, addresses and texts, which its other parts name by id. */
import { translator, type TextId } from "../../../shared/i18n/translator.ts";
import { NOTIFICATION_ICON, PAGES, VIEWS, type View } from "../../../shared/protocol/outlook.ts";
import { element, type Xml } from "../xml.ts";
import { BUTTON_SIZES, iconFile, LOGO, LOGO_SIZES, RIBBONS, type Button } from "./ribbon.ts";

/** An override names a whole locale, not a language. */
const GERMAN = ["de-DE", "de-AT", "de-CH"];

export const RESOURCE = {
  group: "Label.Group",
  events: "Url.Events",
  eventsScript: "Url.EventsScript",
  pane: (view: View) => `Url.${view}`,
  label: ({ name }: Button) => `Label.${name}`,
  tip: ({ name }: Button) => `Tip.${name}`,
  icon: ({ name }: Button, size: number) => `Icon.${name}.${size}`,
} as const;

export function paneUrl(origin: string, view: View): string {
  return `${origin}/${PAGES.pane}?view=${view}`;
}

export function translated(name: string, text: TextId, attributes: { id?: string } = {}): Xml {
  const override = name.startsWith("bt:") ? "bt:Override" : "Override";
  return element(
    name,
    { ...attributes, DefaultValue: translator("en")(text) },
    ...GERMAN.map((Locale) => element(override, { Locale, Value: translator(Locale)(text) })),
  );
}

export function resources(origin: string): Xml {
  const buttons = Object.values(RIBBONS).flat();
  const image = (id: string, name: string, size: number): Xml =>
    element("bt:Image", { id, DefaultValue: `${origin}/${iconFile(name, size)}` });
  const url = (id: string, DefaultValue: string): Xml => element("bt:Url", { id, DefaultValue });
  return element(
    "Resources",
    {},
    element(
      "bt:Images",
      {},
      image(NOTIFICATION_ICON, LOGO, LOGO_SIZES.notification),
      ...buttons.flatMap((button) =>
        BUTTON_SIZES.map((size) => image(RESOURCE.icon(button, size), button.name, size)),
      ),
    ),
    element(
      "bt:Urls",
      {},
      url(RESOURCE.events, `${origin}/${PAGES.events}`),
      url(RESOURCE.eventsScript, `${origin}/${PAGES.eventsScript}`),
      ...VIEWS.map((view) => url(RESOURCE.pane(view), paneUrl(origin, view))),
    ),
    element(
      "bt:ShortStrings",
      {},
      element("bt:String", { id: RESOURCE.group, DefaultValue: "Sealpost" }),
      ...buttons.map((button) =>
        translated("bt:String", `manifest.${button.name}`, { id: RESOURCE.label(button) }),
      ),
    ),
    element(
      "bt:LongStrings",
      {},
      ...buttons.map((button) =>
        translated("bt:String", `manifest.${button.name}.tip`, { id: RESOURCE.tip(button) }),
      ),
    ),
  );
}
