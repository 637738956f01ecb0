import { hasScheme } from '../../rdf/terms.ts';
import type { Document } from '../document.ts';
import { FileError, inMegabytes, MEGABYTE } from '../file-error.ts';
import type { Sink } from '../sink.ts';
import { isObject, type Json, type JsonObject, parseJson } from './json.ts';
import { isSchemaOrgContext, SCHEMA_ORG, schemaOrgContext } from './schema-org.ts';
import { Splitter } from './split.ts';

const MAX_CONTEXT_LENGTH = 10 * MEGABYTE;

/**
 * jsonld.js ignores the context of a term that stands for `@nest`. Such a term is made to stand for this property
 * instead, whose values are then merged into their node.
 */
export const NESTED = 'urn:lisql-gateway:nested';

/** Gives jsonld.js the contexts that a document refers to, none of which comes from the network. */
export class Contexts {
  constructor(
    private readonly document: Document,
    private readonly sink: Sink,
  ) {}

  /** Applies `NESTED` to every context in the value, and notes the prefixes of those that are not of one term only. */
  prepare(value: Json, isInContext = false): void {
    if (typeof value !== 'object' || value === null) return;
    if (isObject(value) && '@value' in value) return;
    if (isObject(value) && '@context' in value) {
      for (const context of [value['@context']].flat().filter(isObject)) {
        markNested(context);
        if (!isInContext) this.notePrefixes(context);
      }
    }
    for (const [key, inner] of Object.entries(value)) this.prepare(inner, isInContext || key === '@context');
  }

  async load(url: string): Promise<JsonObject> {
    if (isSchemaOrgContext(url)) {
      this.sink.prefix('', SCHEMA_ORG);
      this.sink.prefix('schema', SCHEMA_ORG);
      return { '@context': schemaOrgContext() };
    }
    if (!url.startsWith('file:')) {
      const cure = 'save it beside this file, and put its file name in "@context"';
      throw new FileError(`the context ${url} is remote, and nothing is fetched from the network; ${cure}`);
    }
    try {
      return await this.readLocal(new URL(url));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      throw new FileError(`the context ${url}${error.line ? `, line ${error.line}` : ''}: ${error.message}`);
    }
  }

  private async readLocal(url: URL): Promise<JsonObject> {
    // The splitter is run for its checks of depth and of repeated keys.
    const splitter = new Splitter(this.sink);
    let text = '';
    for await (const chunk of this.document.textAt(url)) {
      text += chunk;
      if (text.length > MAX_CONTEXT_LENGTH) {
        throw new FileError(`it is larger than ${inMegabytes(MAX_CONTEXT_LENGTH)}, which is the limit`);
      }
      splitter.write(chunk);
    }
    const json = parseJson({ text, line: 1 });
    if (!isObject(json) || !('@context' in json))
      throw new FileError('it has no "@context"; put its terms under that key');
    this.prepare(json);
    return json;
  }

  private notePrefixes(context: JsonObject): void {
    for (const [term, definition] of Object.entries(context)) {
      const namespace = isObject(definition) ? definition['@id'] : definition;
      if (typeof namespace !== 'string' || !hasScheme(namespace) || !/[/#:_]$/.test(namespace)) continue;
      if (term === '@vocab') this.sink.prefix('', namespace);
      else if (!term.startsWith('@')) this.sink.prefix(term, namespace);
    }
  }
}

function markNested(context: JsonObject): void {
  for (const definition of Object.values(context).filter(isObject)) {
    if (definition['@id'] === '@nest' && '@context' in definition) definition['@id'] = NESTED;
  }
}
