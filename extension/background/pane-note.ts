/** What the add-on leaves with a displayed mail. The Experiment keeps it for as long as the pane shows that mail. */
import type { Protocol } from "../../shared/keys/certificate.ts";
import type { Displayed } from "../bridge.ts";
import type { PaneStatus } from "../services.ts";

export interface PaneNote {
  readonly status: PaneStatus;
  readonly protocol: Protocol | null;
  /** Stands for the mail among those that were opened. */
  readonly key: string;
}

export function noteOf({ note }: Displayed): PaneNote {
  return JSON.parse(note) as PaneNote;
}
