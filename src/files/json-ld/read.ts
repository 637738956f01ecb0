import { setImmediate } from 'node:timers/promises';
import jsonld, { type JsonLdEvent } from 'jsonld';
import ContextResolver from 'jsonld/lib/ContextResolver.js';
import { GatewayError, messageOf } from '../../errors.ts';
import type { Document } from '../document.ts';
import { BadStatement, FileError, quoted } from '../file-error.ts';
import type { Sink } from '../sink.ts';
import { Contexts } from './contexts.ts';
import { type Fault, withoutFaults } from './faults.ts';
import { isObject, type Json, type JsonObject, type Piece, parseJson } from './json.ts';
import { Origin } from './origin.ts';
import { type Part, Splitter } from './split.ts';
import { DEFAULT_GRAPH, TripleWriter } from './triples.ts';

const VALUES_OF_NOTHING = 'values that belong to no property';
/** What expansion leaves out, by the code of its event. Other events lose nothing, or come up again in the triples. */
const DROPPED: Readonly<Record<string, string>> = {
  'invalid property': 'keys that the context does not define',
  'free-floating scalar': VALUES_OF_NOTHING,
  'object with only @value': VALUES_OF_NOTHING,
  'object with only @list': VALUES_OF_NOTHING,
};

/** Returns whether the document is only a context, which others may refer to. */
export async function readJsonLd(document: Document, sink: Sink): Promise<{ readonly isContext: boolean }> {
  const reader = new JsonLdReader(document, sink);
  const splitter = new Splitter(sink);
  for await (const chunk of document.text) {
    for (const part of splitter.write(chunk)) await reader.read(part);
  }
  const last = await reader.read(splitter.end());
  return { isContext: isObject(last) && Object.keys(last).join() === '@context' };
}

class JsonLdReader {
  private readonly contexts: Contexts;
  private readonly writer: TripleWriter;
  /** jsonld.js would share processed contexts between documents, though they depend on the base IRI and on files. */
  private readonly contextResolver = new ContextResolver({ sharedCache: new Map() });
  /** Of the piece being read. */
  private origin = new Origin({ text: '', line: 1 }, '');

  constructor(
    private readonly document: Document,
    private readonly sink: Sink,
  ) {
    this.contexts = new Contexts(document, sink);
    this.writer = new TripleWriter(sink, () => this.origin);
  }

  /** Returns the JSON of the part's own piece. */
  async read({ piece, graphPieces }: Part): Promise<Json> {
    const json = this.parse(piece);
    const lastNode = [json].flat().at(-1);
    const { '@context': context } = isObject(lastNode) ? lastNode : {};
    const inContext = (nodes: Json): Json => ({
      ...(context !== undefined && { '@context': context }),
      '@graph': nodes,
    });

    const nodes = await this.expand(json, (value) => value);
    const terms = nodes.map((node) => this.writer.writeNode(node, DEFAULT_GRAPH));
    // Expansion puts the nodes in place of a document that has nothing but a context and a graph.
    const isWrapper = isObject(json) && Object.keys(json).every((key) => key === '@context' || key === '@graph');
    const graph = isWrapper || !('@graph' in (nodes.at(-1) ?? {})) ? DEFAULT_GRAPH : terms.at(-1);
    for (const graphPiece of graphPieces) {
      await setImmediate();
      for (const node of await this.expand(this.parse(graphPiece), inContext)) this.writer.writeNode(node, graph);
    }
    return json;
  }

  private parse(piece: Piece): Json {
    this.origin = new Origin(piece, this.document.baseIri);
    const json = parseJson({ ...piece, text: this.origin.longNumbers.text });
    if (piece.text.includes('"@context"')) this.contexts.prepare(json);
    return json;
  }

  /** `wrap` makes a document of the piece's JSON, or of what is left of that. */
  private async expand(json: Json, wrap: (value: Json) => Json): Promise<JsonObject[]> {
    try {
      return await this.expandAndReport(wrap(json));
    } catch {
      const attempt = (value: Json) => this.errorOf(wrap(value));
      const remainder = await withoutFaults(json, attempt, (fault) => this.report(fault));
      return remainder === undefined ? [] : this.expandAndReport(wrap(remainder));
    }
  }

  private async expandAndReport(json: Json): Promise<JsonObject[]> {
    const events: JsonLdEvent[] = [];
    const nodes = await this.callExpand(json, (event) => event.code in DROPPED && events.push(event));
    for (const { code, details } of events) {
      const lost = details.property ?? this.origin.longNumbers.spellingOf(details.value) ?? details.value;
      this.sink.drop(DROPPED[code] as string, quoted(typeof lost === 'string' ? lost : JSON.stringify(lost)));
    }
    return nodes;
  }

  private async errorOf(json: Json): Promise<unknown> {
    await setImmediate();
    return this.callExpand(json, () => {}).then(
      () => undefined,
      (error) => error,
    );
  }

  private async callExpand(json: Json, onEvent: (event: JsonLdEvent) => void): Promise<JsonObject[]> {
    const nodes = await jsonld.expand(json, {
      base: this.document.baseIri,
      // Without it, a relative `@base` loses its leading "..".
      expandContext: { '@base': this.document.baseIri },
      contextResolver: this.contextResolver,
      documentLoader: async (url) => ({ document: await this.contexts.load(url), documentUrl: url }),
      eventHandler: ({ event }) => onEvent(event),
    });
    return nodes as JsonObject[];
  }

  private report({ error, path }: Fault): void {
    const { details } = error as { details?: { cause?: unknown; term?: unknown } };
    const cause = details?.cause ?? error;
    if (cause instanceof GatewayError) throw cause;
    const term = typeof details?.term === 'string' ? ` (the term is ${quoted(details.term)})` : '';
    const message = messageOf(cause).replace(/^Invalid JSON-LD syntax; |\.$/g, '') + term;
    const line = this.origin.lineOfPath(path);
    // Without its context, nothing of a node can be read: that is more than a bad statement.
    if (path.at(-1) === '@context') throw new FileError(message, line);
    this.sink.skip(new BadStatement(message, line));
  }
}
