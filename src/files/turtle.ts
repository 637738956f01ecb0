import { EventEmitter } from 'node:events';
import { Parser, type Quad } from 'n3';
import { messageOf } from '../errors.ts';
import { FileError } from './file-error.ts';
import type { SyntaxReader } from './syntax.ts';

function located(error: unknown, linesBefore = 0): FileError {
  const [, problem, line] = /^(.*?)(?: on line (\d+))?\.?$/s.exec(messageOf(error)) ?? [];
  return new FileError((problem ?? '').slice(0, 200), line ? linesBefore + Number(line) : undefined, true);
}

/** Without a format, the parser takes Turtle, TriG, N-Triples and N-Quads alike. */
export const strictTurtle =
  (format?: 'text/n3'): SyntaxReader =>
  async (text, baseIRI, sink) => {
    // The parser works as each chunk is emitted, so a failure is known before the next one is read.
    const input = new EventEmitter();
    let failure: unknown;
    new Parser({ baseIRI, format, blankNodePrefix: '' }).parse(
      input as never,
      (error, quad) => {
        if (error) failure ??= located(error);
        // In N3, a graph is a quoted formula: what it holds is not asserted.
        else if (quad && !(format && quad.graph.termType !== 'DefaultGraph')) sink.quad(quad);
      },
      (name, namespace) => sink.prefix(name, namespace.value),
    );
    for await (const chunk of text) {
      if (chunk) input.emit('data', chunk);
      if (failure) throw failure;
    }
    input.emit('end');
    if (failure) throw failure;
  };

const DIRECTIVE = /^\s*(?:@prefix|@base|prefix\s|base\s)/i;
/** Strings, IRIs and comments, in which a dot or a brace means nothing. */
const OPAQUE =
  /"""[\s\S]*?(?<!\\)"""|'''[\s\S]*?(?<!\\)'''|("""|''')[\s\S]*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^<>\s]*>|#.*/g;

/** Parses each statement by itself, taking a dot at the end of a line for its end, and skips those that fail. */
export const lenientTurtle: SyntaxReader = async (text, baseIRI, sink) => {
  let [directives, graph, statement, start, line] = ['', '', '', 0, 0];
  const flush = () => {
    const before = start - directives.split('\n').length + 1;
    try {
      const parser = new Parser({ baseIRI, blankNodePrefix: '' });
      const quads: Quad[] = parser.parse(`${directives}${graph}${statement}${graph && '}'}`, null, (name, namespace) =>
        sink.prefix(name, namespace.value),
      );
      if (DIRECTIVE.test(statement) && quads.length === 0) directives += statement;
      for (const quad of quads) sink.quad(quad);
    } catch (error) {
      sink.skipped(located(error, before));
    }
    [statement, start] = ['', line];
  };
  for await (const next of linesOf(text)) {
    line += 1;
    const alone = next.replace(OPAQUE, '_').trim();
    if (!statement && (next.trim() === '' || next.trimStart().startsWith('#'))) start = line;
    else if (!statement && /^[^{}]*\{$/.test(alone)) [graph, start] = [`${next} `, line];
    else if (graph && alone === '}') {
      flush();
      graph = '';
    } else {
      statement += `${next}\n`;
      const isLong = statement.includes('"""') || statement.includes("'''");
      const bare = (isLong ? statement : next).replace(OPAQUE, (part, open) =>
        open ? '…' : part[0] === '#' ? '' : '_',
      );
      const isLine = statement.length === next.length + 1 && /^(?:_|_:\S+)\s+_\s+(?:_\S*)(?:\s+_)?\s*$/.test(bare);
      const isSparqlDirective = /^\s*(?:prefix|base)\s/i.test(statement);
      if (/[.}]\s*$/.test(bare) || isSparqlDirective || (isLine && !directives)) flush();
    }
  }
  flush();
};

async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of text) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield* lines;
  }
  yield rest;
}
