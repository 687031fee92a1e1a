/** Runs first in the classic runtime's context, and takes what it is handed out of the add-in's sight. */
import type { Start } from "../wire.ts";
import { defineOffice } from "./library.ts";
import { Line } from "./line.ts";

export interface Handover {
  start: string;
  post(json: string): void;
  receive?: (json: string) => void;
}

const handover = Reflect.get(globalThis, "handover") as Handover;
Reflect.deleteProperty(globalThis, "handover");

const line = new Line((json) => handover.post(json));
handover.receive = (json) => line.receive(json);
defineOffice(line, () => new Promise(() => undefined))(JSON.parse(handover.start) as Start);
