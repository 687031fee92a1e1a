/** A section of the catalogue. Both languages stand side by side, so that neither can be forgotten. */
export type Texts = Record<string, { en: string; de: string }>;
