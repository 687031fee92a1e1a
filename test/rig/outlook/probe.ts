/** The least of add-ins, for testing the simulator itself. It is served as hosted pages. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { HOSTED_ORIGIN } from "./site.ts";

const button = (id: string, action: string): string =>
  `<Control xsi:type="Button" id="${id}"><Label resid="${id}"/><Action>${action}</Action></Control>`;
const PANE = button("Pane", '<SourceLocation resid="Page"/><SupportsPinning>true</SupportsPinning>');

export function probeManifest({ sendMode = "Block", origin = HOSTED_ORIGIN } = {}): string {
  return `<OfficeApp><DisplayName DefaultValue="Probe"/><Permissions>ReadWriteMailbox</Permissions>
    <VersionOverrides>
      <Runtime resid="Page"><Override type="javascript" resid="Script"/></Runtime>
      <FunctionFile resid="Page"/>
      <ExtensionPoint xsi:type="MessageComposeCommandSurface">
        ${PANE}${button("Mark", "<FunctionName>mark</FunctionName>")}
      </ExtensionPoint>
      <ExtensionPoint xsi:type="MessageReadCommandSurface">${PANE}</ExtensionPoint>
      <ExtensionPoint xsi:type="LaunchEvent">
        <LaunchEvent Type="OnMessageSend" FunctionName="gate" SendMode="${sendMode}"/>
        <LaunchEvent Type="OnMessageDecrypt" FunctionName="decrypt" HeaderName="X-Probe"/>
        <SourceLocation resid="Page"/>
      </ExtensionPoint>
      <Resources>
        <bt:Url id="Page" DefaultValue="${origin}/probe.html"/>
        <bt:Url id="Script" DefaultValue="${origin}/probe.js"/>
        <bt:String id="Pane" DefaultValue="Pane"/><bt:String id="Mark" DefaultValue="Mark"/>
      </Resources>
    </VersionOverrides></OfficeApp>`;
}

/** The gate runs the subject as code, and completes with its value. */
const SCRIPT = `
  const call = (method, ...args) => new Promise((resolve) => {
    const [owner, name] = method.split(".");
    const { mailbox } = Office.context;
    const target = { mailbox, item: mailbox.item }[owner] ?? mailbox.item[owner];
    target[name](...args, ({ value, error }) => resolve(error ? error.name : value));
  }).catch(() => "thrown");
  globalThis.call = call;
  Office.onReady();
  Office.actions.associate("gate", async (event) => event.completed(await eval(await call("subject.getAsync"))));
  Office.actions.associate("mark", (event) =>
    call("notificationMessages.addAsync", "k", { type: "errorMessage", message: "Marked" })
      .then(() => event.completed()));
  Office.actions.associate("decrypt", (event) =>
    event.completed({ allowEvent: true, emailBody: { coercionType: "text", content: "the plaintext" } }));
`;

export function writeProbe(folder: string): string {
  const scripts = ["https://appsforoffice.microsoft.com/lib/1/hosted/office.js", "probe.js"];
  const tags = scripts.map((src) => `<script src="${src}"></script>`).join("");
  writeFileSync(join(folder, "probe.html"), `<!doctype html>${tags}<p>The probe's pane</p>`);
  writeFileSync(join(folder, "probe.js"), SCRIPT);
  return folder;
}
