import { pipeline } from 'node:stream/promises';
import { DataFactory } from 'n3';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { SaxesParser } from 'saxes';
import { messageOf } from '../errors.ts';
import { RDF } from '../rdf/vocabulary.ts';
import { FileError } from './file-error.ts';
import type { Sink, SyntaxReader } from './syntax.ts';

export const readRdfXml: SyntaxReader = async (text, baseIRI, sink) => {
  const parser = new RdfXmlParser({
    baseIRI,
    trackPosition: true,
    allowDuplicateRdfIds: true,
    dataFactory: DataFactory,
  }).on('data', sink.quad);
  try {
    await pipeline(checked(text, sink), parser);
  } catch (error) {
    if (error instanceof FileError || (error as { code?: string }).code) throw error;
    const [, line, problem] = /^(?:(?:Line )?(\d+)(?::| column )\d+: )?(.*?)\.?$/s.exec(messageOf(error)) ?? [];
    throw new FileError(problem ?? '', line ? Number(line) : undefined);
  }
};

/** The RDF parser tells nothing of prefixes, takes any XML for RDF, and does not notice a file that breaks off. */
async function* checked(text: AsyncIterable<string>, sink: Sink): AsyncGenerator<string> {
  const xml = new SaxesParser({ xmlns: true });
  let isRoot = true;
  xml.on('doctype', (doctype) => {
    for (const [, name = '', , value = ''] of doctype.matchAll(/<!ENTITY\s+(\S+)\s+(["'])(.*?)\2/gs))
      xml.ENTITIES[name] = value;
  });
  xml.on('opentag', ({ name, ns }) => {
    if (isRoot && (!Object.values(ns).includes(RDF) || name === 'Ontology')) {
      const advice = name === 'Ontology' ? '; save OWL/XML as RDF/XML or Turtle' : '';
      throw new FileError(`<${name}> does not start an RDF/XML document${advice}`, xml.line);
    }
    for (const [prefix, namespace] of Object.entries(ns)) if (isRoot || prefix) sink.prefix(prefix, namespace);
    isRoot = false;
  });
  let isFirst = true;
  for await (const chunk of text) {
    const piece = isFirst ? chunk.replace(/^(\s+)(<\?xml.*?\?>)/s, '$2$1') : chunk;
    isFirst = false;
    xml.write(piece);
    if (piece) yield piece;
  }
  xml.close();
}
