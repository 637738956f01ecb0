// The little that the API's own clients, the explorer and the MCP tools, must know of the text of a table's column.

/** A string, a full IRI, or any other single character. Brackets and commas inside the first two are no syntax. */
const PIECE = /"(?:[^"\\]|\\.)*"|<[^\s<>"]*>|./gs;
/** `avg(` is taken for a measure too, so that its error speaks of measures. */
const MEASURE_START = /^[\s(]*(?:[-+]?\.?\d|[a-z]+\(|(?:count|sum|mean|min|max)\s+\()/i;
const OPEN_END = /\?\s*$/;

export const piecesOf = (text: string): string[] => text.match(PIECE) ?? [];

/** A chain may start like a measure, as in `count (a Source) : ?`, but only a chain ends in `?`. */
export const isMeasure = (text: string): boolean => MEASURE_START.test(text) && !OPEN_END.test(text);

export const hasMark = (text: string): boolean => piecesOf(text).includes('[');

/** A chain or a class with a mark, with the mark written out: `length : ?` becomes `length : [?]`. */
export const marked = (text: string): string => (hasMark(text) ? text : text.replace(OPEN_END, '[?]'));
