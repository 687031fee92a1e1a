import { homedir } from "node:os";
import { dataFolder } from "../store/home.ts";
import { entryScript } from "../system/package.ts";

/** All that an installation depends on, so that another system's can be worked out on this one. */
export interface System {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  readonly dataFolder: string;
  readonly node: string;
  readonly script: string;
}

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

export function thisSystem(): System {
  return {
    platform: process.platform,
    home: homedir(),
    dataFolder: dataFolder(),
    node: process.execPath,
    script: entryScript(),
  };
}
