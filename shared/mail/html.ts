/** Makes a stranger's HTML inert: no script, no form, no frame, and nothing that loads from elsewhere. */
import type { Element, Nodes, Root } from "hast";
import { fromHtml } from "hast-util-from-html";
import { sanitize, type Schema } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { compile } from "html-to-text";

const words = (text: string): string[] => text.trim().split(/\s+/);

const SCHEMA: Schema = {
  tagNames:
    words(`a abbr address article aside b bdi big blockquote body br caption center cite code col colgroup dd del
    div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 head header hr html i img ins kbd li main mark ol p pre q s
    samp section small span strike strong style sub sup table tbody td tfoot th thead tr tt u ul var wbr`),
  attributes: {
    "*": words(`align alt bgColor border cellPadding cellSpacing className color colSpan dir face height lang noWrap
      rowSpan size span start style text title type vAlign width`),
    a: ["href", "name"],
    img: [["src", /^(cid:|data:image\/(png|jpeg|gif|webp|bmp)[;,])/i]],
  },
  protocols: { href: ["http", "https", "mailto", "tel"] },
  strip: words("script title template iframe object noscript noembed noframes svg math select textarea"),
  ancestors: {},
  required: {},
  clobber: [],
};

const HARMLESS_FUNCTIONS = /^(rgba?|hsla?|calc|min|max|clamp|var|not|nth-child|(linear|radial)-gradient|)$/i;

/**
 * CSS loads things only through a function or @import, and hides their names only behind backslashes.
 * With those gone, renaming every unknown function is enough, and no parser can disagree.
 */
function inertCss(css: string): string {
  return css
    .replace(/[\\<]/g, "")
    .replace(/@import/gi, "@blocked")
    .replace(/(?<![\w-])([\w-]*)\(/g, (call, name: string) =>
      HARMLESS_FUNCTIONS.test(name) ? call : "blocked(",
    );
}

function* elementsOf(node: Nodes): Generator<Element> {
  if (node.type === "element") yield node;
  if ("children" in node) for (const child of node.children) yield* elementsOf(child);
}

function clean(tree: Root, schema: Schema): Nodes {
  const cleaned = sanitize(tree, schema);
  for (const { tagName, properties, children } of elementsOf(cleaned)) {
    if (typeof properties.style === "string") properties.style = inertCss(properties.style);
    for (const child of children)
      if (tagName === "style" && child.type === "text") child.value = inertCss(child.value);
  }
  return cleaned;
}

/** A whole document, for reading. */
export function sanitiseHtml(html: string): string {
  return toHtml(clean(fromHtml(html), SCHEMA));
}

/** A fragment to quote in another mail. Style sheets go: they could hide or add text there that the writer never sees. */
export function sanitiseQuote(html: string): string {
  const isKept = (name: string): boolean => !["html", "head", "body", "style"].includes(name);
  const schema = {
    ...SCHEMA,
    tagNames: SCHEMA.tagNames?.filter(isKept),
    strip: [...(SCHEMA.strip ?? []), "style"],
  };
  return toHtml(clean(fromHtml(html), schema));
}

export const htmlToText = compile({
  wordwrap: false,
  limits: { maxDepth: 200 },
  selectors: [
    { selector: "a", options: { hideLinkHrefIfSameAsText: true } },
    { selector: "img", format: "skip" },
    { selector: "tr", format: "block", options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } },
    { selector: "td", format: "inlineSurround", options: { prefix: "", suffix: " " } },
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, options: { uppercase: false } })),
  ],
});
