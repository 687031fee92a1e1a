import { OUTLOOK_ORIGIN } from "../wire.ts";

export function frameName(id: string, language: string): string {
  const hostInfo = ["Outlook", "Web", "16.01", language, "", "", "disableLogging"].join("|");
  return JSON.stringify({ hostInfo, xdmInfo: [id, id, OUTLOOK_ORIGIN].join("|"), serializerVersion: 1 });
}
