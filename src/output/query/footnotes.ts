/** More than these would bury the table that they belong to. */
const MOST_FOOTNOTES = 20;

/** Puts a number in place of each text, and gives the texts as lines to print below. Equal texts share a number. */
export function toFootnotes(texts: readonly string[]): { marks: string[]; footnotes: string[] } | undefined {
  const distinct = [...new Set(texts)].filter(Boolean);
  if (distinct.length > MOST_FOOTNOTES) return undefined;
  const markOf = (text: string) => text && `[${distinct.indexOf(text) + 1}]`;
  return { marks: texts.map(markOf), footnotes: distinct.map((text) => `${markOf(text)} ${text}`) };
}
