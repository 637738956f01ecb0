import { SaxesParser, type SaxesTagNS } from 'saxes';
import { blank } from '../../rdf/terms.ts';
import { OWL, RDF } from '../../rdf/vocabulary.ts';
import type { Document } from '../document.ts';
import { BadStatement, countLines, FileError } from '../file-error.ts';
import { NotData, OWL_XML } from '../other-formats.ts';
import type { Sink } from '../sink.ts';
import { type OpenElement, PASSED_OVER } from './element.ts';
import { BARE_AMPERSAND, Entities } from './entities.ts';
import { type Output, openRoot } from './grammar.ts';

/** The XML parser looks a prefix up through all open elements, so its work grows with the square of the depth. */
const MAX_DEPTH = 5000;
const RDF_XML_EXTENSIONS = ['rdf', 'rdfs', 'owl'];

/** V8 gives an object of a subclass room for more fields. With all our handlers, a plain one parses a third slower. */
class XmlParser extends SaxesParser<{ xmlns: true }> {}

export async function readRdfXml(document: Document, sink: Sink): Promise<void> {
  const reader = new RdfXmlReader(document, sink);
  let isFirst = true;
  for await (const chunk of document.text) {
    // XML allows nothing before its declaration, but templates often leave blank lines there.
    reader.write(isFirst ? chunk.replace(/^(\s+)(<\?xml.*?\?>)/s, '$2$1') : chunk);
    isFirst = false;
  }
  reader.end();
}

/** Hands the events of the XML parser to the grammar, and gives each fault its line. */
class RdfXmlReader {
  private readonly xml = new XmlParser({ xmlns: true });
  private readonly entities = new Entities();
  private readonly open: { readonly element: OpenElement; readonly line: number }[] = [];
  private readonly output: Output;
  /** Where the latest start tag began. */
  private tagLine = 1;

  constructor(
    private readonly document: Document,
    private readonly sink: Sink,
  ) {
    const { xml } = this;
    let blanks = 0;
    this.output = {
      add: (quad) => sink.add(quad),
      drop: (kind, name) => sink.drop(kind, `${name} (line ${this.tagLine})`),
      newBlank: () => blank(String(blanks++)),
    };
    xml.ENTITIES = new Proxy({}, { get: (_, name) => this.entityText(String(name)) });
    xml.on('error', ({ message }) => {
      throw new FileError(`it is not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`, xml.line);
    });
    xml.on('doctype', (doctype) => {
      for (const name of this.entities.declare(doctype)) sink.drop('default attributes of the DOCTYPE', `<${name}>`);
    });
    xml.on('opentagstart', () => {
      // The parser has read one character past the name, which may have been a line break.
      this.tagLine = xml.column === 0 ? xml.line - 1 : xml.line;
    });
    xml.on('opentag', (tag) => this.openTag(tag));
    xml.on('closetag', () => this.closeTag());
    xml.on('text', (text) => this.current?.text(text));
    xml.on('cdata', (text) => this.current?.text(text));
    xml.on('comment', (comment) => this.current?.markup?.(`<!--${comment}-->`));
    xml.on('processinginstruction', ({ target, body }) => this.current?.markup?.(`<?${target}${body && ` ${body}`}?>`));
  }

  write(text: string): void {
    this.xml.write(text);
  }

  end(): void {
    // After an ampersand, the parser takes all up to a semicolon for a name. It would only report unclosed tags.
    const { entity } = this.xml as unknown as { entity: string };
    if (entity) throw new FileError(BARE_AMPERSAND, this.xml.line - countLines(entity));
    this.xml.close();
  }

  private get current(): OpenElement | undefined {
    return this.open.at(-1)?.element;
  }

  private openTag(tag: SaxesTagNS): void {
    const { current, tagLine: line } = this;
    if (!current) checkRoot(tag, this.document.extension, line);
    if (this.open.length >= MAX_DEPTH) {
      throw new FileError(
        `its elements are nested more than ${MAX_DEPTH.toLocaleString('en')} deep, which is the limit`,
        line,
      );
    }
    for (const prefix in tag.ns) if (prefix || !current) this.sink.prefix(prefix, tag.ns[prefix] as string);
    let element = PASSED_OVER;
    try {
      element = current ? current.child(tag) : openRoot(tag, this.document.baseIri, this.output);
    } catch (error) {
      this.skip(error, line);
    }
    this.open.push({ element, line });
  }

  private closeTag(): void {
    const closed = this.open.pop();
    try {
      closed?.element.close();
    } catch (error) {
      this.skip(error, closed?.line);
    }
  }

  private skip(error: unknown, line: number | undefined): void {
    if (!(error instanceof BadStatement)) throw error;
    this.sink.skip(new BadStatement(error.message, line));
  }

  private entityText(name: string): string {
    try {
      return this.entities.textOf(name, this.xml.position);
    } catch (error) {
      throw error instanceof FileError ? new FileError(error.message, this.xml.line - countLines(name)) : error;
    }
  }
}

/** Almost any XML fits the grammar of RDF/XML, so a document has to show by a namespace or its name that it is meant. */
function checkRoot({ name, local, uri, ns, attributes }: SaxesTagNS, extension: string, line: number): void {
  const hasRdfAttribute = Object.values(attributes).some((attribute) => attribute.uri === RDF);
  const isOwlXml = local === 'Ontology' && (uri === OWL || !uri) && !hasRdfAttribute;
  if (isOwlXml && (name === local || 'ontologyIRI' in attributes)) throw new FileError(OWL_XML, line);
  if (Object.values(ns).includes(RDF)) return;
  if (local === 'RDF') throw new FileError(`<${name}> lacks the RDF namespace; declare xmlns:rdf="${RDF}"`, line);
  if (uri && RDF_XML_EXTENSIONS.includes(extension)) return;
  throw new NotData(`it is XML that starts with <${name}>, not RDF/XML; convert it to RDF first`, line);
}
