import { pipeline } from 'node:stream/promises';
import { JsonLdParser } from 'jsonld-streaming-parser';

import { chunks } from '../collections.ts';
import { messageOf } from '../errors.ts';
import { hasScheme } from '../rdf/terms.ts';
import { countLines, FileError } from './file-error.ts';
import type { Sink, SyntaxReader } from './syntax.ts';

/** Top-level nodes that are parsed in one go. The parser is slow on a long array, and a context may come last. */
const BATCH = 200;

/** The document is read whole, as a context that follows its data changes the meaning of all before it. */
export const readJsonLd: SyntaxReader = async (text, baseIRI, sink) => {
  let source = '';
  for await (const chunk of text) source += chunk;
  const document = parseJson(source);
  for (const part of partsOf(document)) {
    await readPart(part, baseIRI, sink).catch((error) => {
      const problem = messageOf(error).replace(/^Failed to load remote context \S+: /, '');
      const quoted = [...problem.matchAll(/https?:[^\s"']+|(?<=['"])[^'"]+(?=['"])/g)].find(([one]) =>
        source.includes(one),
      );
      throw new FileError(
        problem.replace(/\.$/, ''),
        quoted && 1 + countLines(source.slice(0, source.indexOf(quoted[0]))),
      );
    });
  }
};

function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new FileError(
      `it is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`,
      1 + countLines(source.slice(0, faultIn(source))),
    );
  }
}

/** Not every message of `JSON.parse` has a position, so this finds the shortest start that cannot be continued. */
function faultIn(source: string): number {
  const isViable = (length: number) => {
    try {
      JSON.parse(source.slice(0, length));
      return true;
    } catch (error) {
      return /end of JSON/.test(messageOf(error)) || Number(/position (\d+)/.exec(messageOf(error))?.[1]) >= length;
    }
  };
  let [low, high] = [0, source.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    [low, high] = isViable(middle) ? [middle, high] : [low, middle - 1];
  }
  return low;
}

function partsOf(document: unknown): unknown[] {
  if (Array.isArray(document)) return chunks(document, BATCH);
  const { '@graph': graph, ...rest } = document as Record<string, unknown>;
  const isWrapper = Object.keys(rest).every((key) => key === '@context' || key === '@id');
  return Array.isArray(graph) && graph.length > 0 && isWrapper
    ? chunks(graph, BATCH).map((nodes) => ({ ...rest, '@graph': nodes }))
    : [document];
}

async function readPart(part: unknown, baseIRI: string, sink: Sink): Promise<void> {
  const load = async (url: string) => {
    throw new Error(`the context ${url} is remote, and nothing is fetched from the network; put it into the file`);
  };
  const parser = new JsonLdParser({ baseIRI, documentLoader: { load } });
  parser.on('data', sink.quad).on('context', (context: unknown) => {
    for (const [name, value] of [context].flat().flatMap((one) => Object.entries(one ?? {}))) {
      const namespace = (value as { '@id'?: unknown } | null)?.['@id'] ?? value;
      if (typeof namespace !== 'string' || !hasScheme(namespace) || !/[/#:_]$/.test(namespace)) continue;
      if (name === '@vocab' || !name.startsWith('@')) sink.prefix(name.replace('@vocab', ''), namespace);
    }
  });
  await pipeline([JSON.stringify(part)], parser);
}
