/** What every client must know. It imports nothing, as Outlook's send gate needs it. */

export const PROTOCOL_VERSION = 1;

/** Escaping can make six bytes of one character. */
export const CHARACTERS_PER_FRAME = 128 * 1024;

/** The WebSocket's closing code for a token that is unknown or was revoked. */
export const NOT_PAIRED = 4401;

export const ROUTES = {
  pair: "/pair",
  finishPairing: "/pair/finish",
  engine: "/engine",
  downloads: "/downloads",
  keys: "/keys.html",
} as const;
