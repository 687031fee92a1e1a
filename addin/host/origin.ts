import { ROUTES } from "../../shared/protocol/constants.ts";
import { HOST_ORIGIN_MARK, PAGES_ORIGIN_MARK } from "../../shared/protocol/outlook.ts";

// The marks are replaced after the build. The detour keeps the minifier from computing with them.
const [host = "", pages = ""] = [HOST_ORIGIN_MARK, PAGES_ORIGIN_MARK].map(String);

export const HOST_ORIGIN = host;
export const ENGINE_URL = `${host.replace("https:", "wss:")}${ROUTES.engine}`;

/** Whether the pages come from a web server, and so also run where there is no host. */
export const IS_HOSTED = pages !== host;
