import wellKnown from '@zazuko/prefixes/prefixes';
import { quoted } from '../file-error.ts';
import { badIri, badLanguageTag } from '../iri.ts';

/** A token of N3.js. Lines count from 1 and columns from 0. */
export interface Token {
  readonly type: string;
  readonly value: string;
  readonly prefix: string;
  readonly line: number;
  readonly end: number;
}

/** An error of N3.js. Without a token, it comes from the lexer. */
export interface ParserError extends Error {
  readonly context: { readonly line: number; readonly token?: Token; readonly previousToken?: Token };
}

export const missingPunctuation = (token: Token): string =>
  `a comma, a semicolon or a dot is missing before ${spelled(token)}`;

export function spelled({ type, value, prefix }: Token): string {
  if (type === 'IRI') return quoted(`<${value}>`);
  if (type === 'prefixed' || type === 'blank') return quoted(`${prefix}:${value}`);
  return quoted(value || type);
}

/** The text at which the lexer stopped, up to the next space. Empty for any other error. */
export function unreadableText({ message, context }: ParserError): string {
  return context.token ? '' : (/^Unexpected "(.*)" on line/s.exec(message)?.[1] ?? '');
}

/** The parser's complaint as a cause and, where one is likely, a cure. */
export function explain(error: ParserError): string {
  const { token, previousToken } = error.context;
  const unreadable = unreadableText(error);
  if (unreadable) return explainUnreadable(unreadable, previousToken);
  const problem = error.message.replace(/ on line \d+\.$/, '');
  if (token?.type === 'eof') {
    return `it ends inside a ${problem === 'Unclosed graph' ? 'graph' : 'statement'}; it may have been cut short`;
  }
  if (token && problem.startsWith('Undefined prefix')) {
    const namespace = new Map(Object.entries<string>(wellKnown)).get(token.prefix) ?? '…';
    return `the prefix "${token.prefix}:" is not declared; add "@prefix ${token.prefix}: <${namespace}> ."`;
  }
  if (token && /^Expected (?:punctuation|dot) to follow/.test(problem)) return missingPunctuation(token);
  // Where a subject or a predicate is due, the parser has other words for a literal.
  if (token && problem === 'Expected entity but got literal') return missingPunctuation(token);
  if (token && /^(?:Expected entity|Unexpected \S+$)/.test(problem)) return `${spelled(token)} cannot stand here`;
  return problem.charAt(0).toLowerCase() + problem.slice(1).replaceAll('\n', ' ');
}

function explainUnreadable(text: string, previous: Token | undefined): string {
  if (previous?.type === 'langcode' && /^[_-]/.test(text)) {
    return badLanguageTag(previous.value + text.replace(/[^\w-].*/s, ''));
  }
  const closedIri = /^<([^>]*)>/.exec(text)?.[1];
  if (closedIri !== undefined) return badIri(closedIri);
  if (text.startsWith('<'))
    return `the IRI that starts with ${quoted(text)} lacks its ">", or holds a space; write a space as %20`;
  if (/^["']/.test(text)) {
    const cure = 'write a backslash as \\\\, and put text of several lines between """';
    return `the string that starts with ${quoted(text.replace(/^["']+/, ''))} is not closed, or has a bad escape; ${cure}`;
  }
  if (/^[“”„‘’]/.test(text)) return `${quoted(text)} starts with a typographic quotation mark; write "`;
  if (/^\^[^^]/.test(text)) return `${quoted(text)} has one "^"; a datatype follows two`;
  const mark = /\w(\|\}|~)/.exec(text)?.[1];
  if (mark && !text.includes('/')) return `${quoted(text)} needs a space before its "${mark}"`;
  if (/^[\w.-]*:/.test(text)) return `${quoted(text)} is not a prefixed name; write the whole IRI between "<" and ">"`;
  return `${quoted(text)} cannot stand here`;
}
