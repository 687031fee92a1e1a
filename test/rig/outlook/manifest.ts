/** Reads from an add-in's manifest what Outlook acts on. */

export interface Button {
  id: string;
  label: string;
  mode: "compose" | "read";
  icon: string;
  /** The pane, or the page that holds the function. */
  url: string;
  functionName: string | undefined;
  canPin: boolean;
}

export interface LaunchEvent {
  functionName: string;
  sendMode: string;
  headerName: string | undefined;
  page: string;
  /** What classic Outlook runs instead of the page. */
  script: string | undefined;
}

export interface Manifest {
  name: string;
  permission: string;
  /** The minor version of the Mailbox requirement set. */
  needs: number;
  icons: string[];
  buttons: Button[];
  onSend: LaunchEvent | undefined;
  onDecrypt: LaunchEvent | undefined;
}

interface Element {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: Element[];
  text: string;
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };
const unescaped = (text: string): string =>
  text.replace(
    /&(#?)(\w+);/g,
    (_, isNumber: string, name: string) =>
      (isNumber ? String.fromCodePoint(Number(`0${name}`)) : ENTITIES[name]) ?? "",
  );

/** Enough for a manifest that the schema has accepted. Prefixes are dropped. */
function parseXml(xml: string): Element {
  const root: Element = { name: "", attributes: {}, children: [], text: "" };
  const open = [root];
  const tags = /<(\/?)(?:\w+:)?(\w+)((?:"[^"]*"|[^>"])*?)(\/?)>([^<]*)/g;
  for (const [, ends, name = "", rest = "", isEmpty, text = ""] of xml
    .replace(/<!--[^]*?-->/g, "")
    .matchAll(tags)) {
    if (ends) {
      open.pop();
      continue;
    }
    const element: Element = { name, attributes: {}, children: [], text: unescaped(text.trim()) };
    for (const [, key = "", value = ""] of rest.matchAll(/(\w+)="([^"]*)"/g))
      element.attributes[key] = unescaped(value);
    open.at(-1)?.children.push(element);
    if (!isEmpty) open.push(element);
  }
  return root;
}

function all(parent: Element | undefined, name: string): Element[] {
  return (parent?.children ?? []).flatMap((child) => [
    ...(child.name === name ? [child] : []),
    ...all(child, name),
  ]);
}

const first = (parent: Element | undefined, name: string): Element | undefined => all(parent, name)[0];

export function readManifest(xml: string, language: string): Manifest {
  const root = parseXml(xml);
  // The innermost block replaces those around it.
  const overrides = all(root, "VersionOverrides").at(-1);
  const resources = first(overrides, "Resources");
  const entries = ["Image", "Url", "String"].flatMap((name) => all(resources, name));

  function resource(user: Element | undefined): string {
    const id = user?.attributes.resid;
    const entry = entries.find(({ attributes }) => attributes.id === id);
    if (!entry) throw new Error(`the manifest lacks the resource ${String(id)}`);
    const translated = entry.children.find(
      ({ attributes }) => attributes.Locale?.toLowerCase() === language.toLowerCase(),
    );
    return translated?.attributes.Value ?? entry.attributes.DefaultValue ?? "";
  }

  const point = (type: string): Element | undefined =>
    all(overrides, "ExtensionPoint").find(({ attributes }) => attributes.type === type);

  function buttons(type: string, mode: Button["mode"]): Button[] {
    const controls = [...all(point(type), "Control"), ...all(point(type), "Item")];
    return controls
      .filter(({ attributes }) => attributes.type !== "Menu")
      .map((control) => ({
        id: control.attributes.id ?? "",
        label: resource(first(control, "Label")),
        mode,
        icon: first(control, "Image") ? resource(first(control, "Image")) : "",
        url: resource(first(control, "SourceLocation") ?? first(overrides, "FunctionFile")),
        functionName: first(control, "FunctionName")?.text,
        canPin: first(control, "SupportsPinning")?.text === "true",
      }));
  }

  function launchEvent(type: string): LaunchEvent | undefined {
    const event = all(overrides, "LaunchEvent").find(({ attributes }) => attributes.Type === type);
    const script = first(first(overrides, "Runtime"), "Override");
    return (
      event && {
        functionName: event.attributes.FunctionName ?? "",
        sendMode: event.attributes.SendMode ?? "SoftBlock",
        headerName: event.attributes.HeaderName,
        page: resource(first(point("LaunchEvent"), "SourceLocation")),
        script: script && resource(script),
      }
    );
  }

  return {
    name: first(root, "DisplayName")?.attributes.DefaultValue ?? "",
    permission: first(root, "Permissions")?.text ?? "",
    needs: Number(first(overrides, "Sets")?.attributes.DefaultMinVersion?.split(".")[1] ?? 1),
    icons: all(resources, "Image").map(({ attributes }) => attributes.id ?? ""),
    buttons: [
      ...buttons("MessageComposeCommandSurface", "compose"),
      ...buttons("MessageReadCommandSurface", "read"),
    ],
    onSend: launchEvent("OnMessageSend"),
    onDecrypt: launchEvent("OnMessageDecrypt"),
  };
}
