/** The add-in's buttons. A button's name is also that of its icon and its texts. */
import { FUNCTIONS, SECURE_SEND_BUTTON, type View } from "../../../shared/protocol/outlook.ts";

export type Button = { readonly id: string } & (
  | { readonly kind: "function"; readonly name: "sign" | "encrypt"; readonly calls: string }
  | { readonly kind: "pane"; readonly name: View; readonly isPinnable?: true }
);

export const RIBBONS: Readonly<Record<"Compose" | "Read", readonly Button[]>> = {
  Compose: [
    { id: "Sealpost.Sign", kind: "function", name: "sign", calls: FUNCTIONS.toggleSign },
    { id: "Sealpost.Encrypt", kind: "function", name: "encrypt", calls: FUNCTIONS.toggleEncrypt },
    { id: SECURE_SEND_BUTTON, kind: "pane", name: "send" },
    { id: "Sealpost.Editor", kind: "pane", name: "editor" },
  ],
  Read: [
    { id: "Sealpost.Decrypt", kind: "pane", name: "read", isPinnable: true },
    { id: "Sealpost.SecureReply", kind: "pane", name: "reply" },
    { id: "Sealpost.Keys", kind: "pane", name: "keys" },
  ],
};

/** In pixels. Outlook wants all three of a button, and scales them for the sizes between. */
export const BUTTON_SIZES = [16, 32, 80] as const;
/** For the list of add-ins, and for notifications. */
export const LOGO_SIZES = { notification: 16, usual: 64, sharp: 128 } as const;
export const LOGO = "sealpost";

export function iconFile(name: string, size: number): string {
  return `icons/${name}-${size}.png`;
}
