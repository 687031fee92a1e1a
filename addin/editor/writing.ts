/** What is in the Confidential editor. */
import { escapeHtml } from "../../shared/base/text.ts";
import { htmlToText } from "../../shared/mail/html.ts";
import type { Switches } from "../../shared/mail/model.ts";
import type { Letter } from "../send/letter.ts";
import { withPicturesApart, withPicturesInside } from "./pictures.ts";

/** Its pictures are inside its HTML. */
export interface Writing extends Omit<Letter, "text" | "html"> {
  readonly html: string;
  readonly switches: Switches;
}

export function textAsHtml(text: string): string {
  const lines = text.trimEnd().split(/\r?\n/);
  return lines.map((line) => `<div>${escapeHtml(line) || "<br>"}</div>`).join("");
}

export function writingOf({ text, html, attachments, ...rest }: Letter, switches: Switches): Writing {
  return { ...rest, switches, ...withPicturesInside({ html: html ?? textAsHtml(text), attachments }) };
}

export function letterFrom({ subject, references, html, attachments }: Writing): Letter {
  const apart = withPicturesApart({ html, attachments });
  // The editor ends each line with a break as well as with its block.
  const text = htmlToText(apart.html.replace(/(?<!<div>)<br><\/div>/g, "</div>"));
  return { subject, references, text, ...apart };
}
