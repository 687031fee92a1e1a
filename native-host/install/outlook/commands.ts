/** The part of the manifest that says what Outlook calls: buttons and events. The schema fixes the order of elements. */
import { SEALED_FIELD } from "../../../shared/mail/marks.ts";
import { FUNCTIONS } from "../../../shared/protocol/outlook.ts";
import { element, leaf, type Xml } from "../xml.ts";
import { RESOURCE } from "./resources.ts";
import { BUTTON_SIZES, RIBBONS, type Button } from "./ribbon.ts";
import { TRAITS, type Variant } from "./variants.ts";

export function mailHost(variant: Variant): Xml {
  // Classic Outlook for Windows runs the script alone, and the others load the page.
  const script = element("Override", { type: "javascript", resid: RESOURCE.eventsScript });
  return element(
    "Host",
    { "xsi:type": "MailHost" },
    element("Runtimes", {}, element("Runtime", { resid: RESOURCE.events }, script)),
    element(
      "DesktopFormFactor",
      {},
      element("FunctionFile", { resid: RESOURCE.events }),
      ...Object.entries(RIBBONS).map(([form, buttons]) => ribbon(form, buttons)),
      events(variant),
    ),
  );
}

function ribbon(form: string, buttons: readonly Button[]): Xml {
  const label = element("Label", { resid: RESOURCE.group });
  const group = element("Group", { id: `Sealpost.${form}` }, label, ...buttons.map(control));
  return element(
    "ExtensionPoint",
    { "xsi:type": `Message${form}CommandSurface` },
    element("OfficeTab", { id: "TabDefault" }, group),
  );
}

function control(button: Button): Xml {
  const label = { resid: RESOURCE.label(button) };
  const images = BUTTON_SIZES.map((size) =>
    element("bt:Image", { size: String(size), resid: RESOURCE.icon(button, size) }),
  );
  return element(
    "Control",
    { "xsi:type": "Button", id: button.id },
    element("Label", label),
    element("Supertip", {}, element("Title", label), element("Description", { resid: RESOURCE.tip(button) })),
    element("Icon", {}, ...images),
    action(button),
  );
}

function action(button: Button): Xml {
  if (button.kind === "function")
    return element("Action", { "xsi:type": "ExecuteFunction" }, leaf("FunctionName", button.calls));
  return element(
    "Action",
    { "xsi:type": "ShowTaskpane" },
    element("SourceLocation", { resid: RESOURCE.pane(button.name) }),
    button.isPinnable ? leaf("SupportsPinning", "true") : [],
  );
}

function events(variant: Variant): Xml {
  const { mailbox, sendMode } = TRAITS[variant];
  const send = { Type: "OnMessageSend", FunctionName: FUNCTIONS.guardSend, SendMode: sendMode };
  const decrypt = { Type: "OnMessageDecrypt", FunctionName: FUNCTIONS.openSealed, HeaderName: SEALED_FIELD };
  const handled = mailbox === "1.16" ? [send, decrypt] : [send];
  return element(
    "ExtensionPoint",
    { "xsi:type": "LaunchEvent" },
    element("LaunchEvents", {}, ...handled.map((event) => element("LaunchEvent", event))),
    element("SourceLocation", { resid: RESOURCE.events }),
  );
}
