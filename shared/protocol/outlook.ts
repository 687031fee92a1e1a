/** The names that Outlook's manifest and the add-in's code must agree on. It imports nothing, as the send gate needs it. */

export const PAGES = {
  /** Takes `?view=`. */
  pane: "outlook.html",
  /** Loads the script below, in every Outlook but the classic one. */
  events: "events.html",
  eventsScript: "events.js",
  /** Empty, and under a policy of its own: the pane shows a mail's HTML in it. */
  mailFrame: "mail-frame.html",
} as const;

export const VIEWS = ["send", "editor", "read", "reply", "keys"] as const;
export type View = (typeof VIEWS)[number];

export const FUNCTIONS = {
  toggleSign: "toggleSign",
  toggleEncrypt: "toggleEncrypt",
  guardSend: "guardSend",
  openSealed: "openSealed",
} as const;

/** The ids that code refers to. */
export const SECURE_SEND_BUTTON = "Sealpost.SecureSend";
export const NOTIFICATION_ICON = "Icon.Sealpost.16";

/** Stands in the built scripts for the host's origin, until they are served or copied for hosting. */
export const HOST_ORIGIN_MARK = "https://host.sealpost.invalid";
/** Likewise for the origin of the scripts themselves, which the classic runtime cannot find out. */
export const PAGES_ORIGIN_MARK = "https://pages.sealpost.invalid";
