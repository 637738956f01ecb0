import { saysTooCostly } from '../../sparql/dialects/too-costly.ts';

/** Engines repeat the query after their message, and a user's words in it must not pass for the engine's. */
const REPEATED_QUERY = /"query"\s*:\s*"(?:[^"\\]|\\.)*"|(?:^|\n)(?:SPARQL query:|SPARQL-QUERY:).*?(?=\njava\.|$)/gs;
/** A body may be cut off before its JSON ends, so the fields are looked for in its text. */
const jsonField = (name: string) => new RegExp(String.raw`"${name}"\s*:\s*"((?:[^"\\]|\\.)*)`);
const EXCEPTION = jsonField('exception');
const MESSAGE = jsonField('message');
const JSON_ESCAPE = /\\(?:(["\\/])|[nrt])/g;
/** The parts of an HTML page that a browser does not show. Error pages often start with a long style sheet. */
const HIDDEN = /<(style|script|svg)[\s>].*?(?:<\/\1>|$)|<!--.*?(?:-->|$)/gis;
const TAG = /<[^<>]*>/g;

export interface Explanation {
  /** On one line. */
  readonly text: string;
  readonly isTooCostly: boolean;
}

/** What the body of an error says, be it plain text, JSON or an HTML page. */
export function explanationIn(body: string): Explanation {
  const visible = body.replace(REPEATED_QUERY, ' ').replace(HIDDEN, ' ');
  const exception = EXCEPTION.exec(visible)?.[1];
  const field = exception ?? MESSAGE.exec(visible)?.[1];
  const text = field?.replace(JSON_ESCAPE, (_, sign = ' ') => sign) ?? visible.replace(TAG, ' ');
  // Beside an exception stands the query plan, which repeats the user's words and calls unfinished steps "cancelled".
  return { text: text.replace(/\s+/g, ' ').trim(), isTooCostly: saysTooCostly(exception ?? visible) };
}
