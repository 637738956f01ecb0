import type { BaseQuad, BlankNode, Literal, NamedNode, Term } from '@rdfjs/types';
import type { SaxesTagNS } from 'saxes';
import { blank, iri, LANGUAGE_TAG, literal, tagged } from '../../rdf/terms.ts';
import { RDF, rdf } from '../../rdf/vocabulary.ts';
import { BadStatement, quoted } from '../file-error.ts';
import { badLanguageTag } from '../iri.ts';
import { REIFIES, STATEMENT } from '../reification.ts';
import { BASE_DIRECTIONS, quadOf, type Sink } from '../sink.ts';
import {
  type Attributes,
  attributesOf,
  checkAtMostOne,
  checkedName,
  nameOf,
  resolved,
  type Scope,
  scopeOf,
} from './attributes.ts';
import { type OpenElement, PASSED_OVER } from './element.ts';
import { XmlLiteral } from './xml-literal.ts';

type Resource = NamedNode | BlankNode;

/** Where the triples of an element go: to the sink, or into a triple term. */
export interface Output {
  add(quad: BaseQuad): void;
  /** The name gets the current line added. */
  drop: Sink['drop'];
  newBlank(): BlankNode;
}

const TYPE = iri(rdf.type);
const isBlankText = (text: string) => !/\S/.test(text);
/** The colon keeps these apart from the labels of `newBlank`. */
const labelled = (name: string) => blank(`:${name}`);

/** The root element: `rdf:RDF`, or else the document's only node. */
export function openRoot(tag: SaxesTagNS, base: string, output: Output): OpenElement {
  const scope = { base, language: '', hasDirection: false, hasVersion: false };
  if (tag.uri !== RDF || tag.local !== 'RDF') return openNode(tag, scope, output);
  return nodeList(scopeOf(tag, scope), output, {});
}

interface NodeListener {
  onNode?(node: Resource): void;
  onClose?(): void;
}

function nodeList(scope: Scope, output: Output, { onNode, onClose }: NodeListener): OpenElement {
  return {
    child(tag) {
      const node = openNode(tag, scope, output);
      onNode?.(node.subject);
      return node;
    },
    text: (text) => dropText(text, output),
    close: () => onClose?.(),
  };
}

function dropText(text: string, output: Output): void {
  if (!isBlankText(text)) output.drop('texts that are the value of no property', quoted(text.trim()));
}

function dropAttributes(names: readonly string[], output: Output): void {
  for (const name of names) output.drop('attributes that mean nothing where they stand', name);
}

/** nodeElement: an element that names a resource, and holds its properties. */
function openNode(tag: SaxesTagNS, outer: Scope, output: Output): PropertyList {
  const type = nameOf(tag, 'node');
  const attributes = attributesOf(tag, outer);
  checkAtMostOne(attributes, ['about', 'ID', 'nodeID']);
  const { about, ID, nodeID, ...misplaced } = attributes.syntax;
  if (misplaced.resource !== undefined) {
    throw new BadStatement(`<${tag.name}> stands where a resource is described; write rdf:about for rdf:resource`);
  }
  let subject: Resource;
  if (about !== undefined) subject = resolved(about, attributes.scope);
  else if (ID !== undefined) subject = resolved(`#${checkedName('ID', ID)}`, attributes.scope);
  else if (nodeID !== undefined) subject = labelled(checkedName('nodeID', nodeID));
  else subject = output.newBlank();

  const described = describedByAttributes(subject, attributes, output);
  if (type.value !== `${RDF}Description`) output.add(quadOf(subject, TYPE, type));
  for (const quad of described) output.add(quad);
  dropAttributes([...attributes.unknown, ...Object.keys(misplaced).map((name) => `rdf:${name}`)], output);
  return new PropertyList(subject, attributes.scope, output);
}

function describedByAttributes(subject: Resource, { properties, scope }: Attributes, output: Output): BaseQuad[] {
  return properties.map(({ predicate, value }) => {
    const object = predicate.value === rdf.type ? resolved(value, scope) : plainLiteral(value, scope, output);
    return quadOf(subject, predicate, object);
  });
}

function plainLiteral(text: string, { language, hasDirection }: Scope, output: Output): Literal {
  if (language && !LANGUAGE_TAG.test(language)) throw new BadStatement(badLanguageTag(language));
  if (hasDirection) output.drop(BASE_DIRECTIONS, quoted(text));
  return language ? tagged(text, language.toLowerCase()) : literal(text);
}

/** propertyEltList: the properties of one subject. */
class PropertyList implements OpenElement {
  private members = 0;

  constructor(
    readonly subject: Resource,
    private readonly scope: Scope,
    private readonly output: Output,
  ) {}

  child(tag: SaxesTagNS): OpenElement {
    const { output } = this;
    const isMember = tag.uri === RDF && tag.local === 'li';
    const predicate = isMember ? iri(`${RDF}_${++this.members}`) : nameOf(tag, 'property');
    const attributes = attributesOf(tag, this.scope);
    const { parseType, about } = attributes.syntax;
    if (about !== undefined) {
      throw new BadStatement(`<${tag.name}> stands where a property is expected; write rdf:resource for rdf:about`);
    }
    checkAtMostOne(attributes, ['resource', 'nodeID', 'parseType']);
    dropAttributes(attributes.unknown, output);
    const state = stater(this.subject, predicate, attributes, output);
    if (parseType === undefined) return new Property(tag.name, attributes, state, output);
    checkAtMostOne(attributes, ['datatype', 'parseType']);
    if (attributes.properties.length > 0) {
      throw new BadStatement(`<${tag.name}> cannot have both rdf:parseType and properties as attributes`);
    }
    return openParsed(parseType, attributes.scope, state, output);
  }

  text(text: string): void {
    dropText(text, this.output);
  }

  close(): void {}
}

/** Adds the triple of a property element, once its object is known. */
type State = (object: Term) => void;

function stater(subject: Resource, predicate: NamedNode, { syntax, scope }: Attributes, output: Output): State {
  const { ID, annotation, annotationNodeID } = syntax;
  const statement = ID === undefined ? undefined : resolved(`#${checkedName('ID', ID)}`, scope);
  const reifiers: Resource[] = [];
  if (annotation !== undefined) reifiers.push(resolved(annotation, scope));
  if (annotationNodeID !== undefined) reifiers.push(labelled(checkedName('annotationNodeID', annotationNodeID)));
  return (object) => {
    const triple = quadOf(subject, predicate, object);
    output.add(triple);
    for (const reifier of reifiers) output.add(quadOf(reifier, iri(REIFIES), triple));
    if (!statement) return;
    output.add(quadOf(statement, TYPE, iri(STATEMENT)));
    output.add(quadOf(statement, iri(rdf.subject), subject));
    output.add(quadOf(statement, iri(rdf.predicate), predicate));
    output.add(quadOf(statement, iri(rdf.object), object));
  };
}

/** A property element with `rdf:parseType`. Any type that RDF does not know means "Literal". */
function openParsed(parseType: string, scope: Scope, state: State, output: Output): OpenElement {
  if (parseType === 'Collection') return openCollection(scope, state, output);
  if (parseType === 'Triple') return openTripleTerm(scope, state, output);
  if (parseType !== 'Resource') return new XmlLiteral((content) => state(literal(content, `${RDF}XMLLiteral`)));
  const object = output.newBlank();
  state(object);
  return new PropertyList(object, scope, output);
}

function openCollection(scope: Scope, state: State, output: Output): OpenElement {
  let link = state;
  return nodeList(scope, output, {
    onNode(node) {
      const cell = output.newBlank();
      link(cell);
      output.add(quadOf(cell, iri(rdf.first), node));
      link = (rest) => output.add(quadOf(cell, iri(rdf.rest), rest));
    },
    onClose: () => link(iri(rdf.nil)),
  });
}

function openTripleTerm(scope: Scope, state: State, output: Output): OpenElement {
  if (!scope.hasVersion) {
    output.drop('triple terms, as rdf:version="1.2" is missing', 'rdf:parseType="Triple"');
    return PASSED_OVER;
  }
  const triples: BaseQuad[] = [];
  const onClose = () => {
    const [triple] = triples;
    if (!triple || triples.length > 1) {
      throw new BadStatement(`rdf:parseType="Triple" must hold one triple, and holds ${triples.length}`);
    }
    state(triple);
  };
  return nodeList(scope, { ...output, add: (triple) => triples.push(triple) }, { onClose });
}

/** A property element without `rdf:parseType`. Only at its end is it known whether it holds text, a node or nothing. */
class Property implements OpenElement {
  private content = '';
  /** RDF/XML allows one node here. Files with several are common, and plainly mean one triple for each. */
  private readonly nodes: Resource[] = [];
  private hasChildren = false;

  constructor(
    private readonly name: string,
    private readonly attributes: Attributes,
    private readonly state: State,
    private readonly output: Output,
  ) {}

  child(tag: SaxesTagNS): OpenElement {
    this.hasChildren = true;
    // The fault is reported once, at the element's end.
    if (!isBlankText(this.content) || this.hasReference) return PASSED_OVER;
    const node = openNode(tag, this.attributes.scope, this.output);
    this.nodes.push(node.subject);
    return node;
  }

  text(text: string): void {
    this.content += text;
  }

  close(): void {
    const { attributes, output } = this;
    const { datatype } = attributes.syntax;
    if (!this.hasChildren && !this.hasReference && attributes.properties.length === 0) {
      const { scope } = attributes;
      if (datatype === undefined) this.state(plainLiteral(this.content, scope, output));
      else this.state(literal(this.content, resolved(datatype, scope).value));
      return;
    }
    for (const object of this.resources()) {
      const described = describedByAttributes(object, attributes, output);
      this.state(object);
      for (const quad of described) output.add(quad);
    }
    dropText(this.content, output);
    if (datatype !== undefined) dropAttributes(['rdf:datatype'], output);
  }

  private get hasReference(): boolean {
    const { resource, nodeID } = this.attributes.syntax;
    return resource !== undefined || nodeID !== undefined;
  }

  private resources(): Resource[] {
    const { syntax, scope } = this.attributes;
    const hasText = !isBlankText(this.content);
    if (this.hasChildren && hasText) {
      throw new BadStatement(`<${this.name}> mixes text and elements; give it rdf:parseType="Literal"`);
    }
    if (this.hasChildren && this.hasReference) {
      throw new BadStatement(`<${this.name}> names its value in an attribute, and so cannot hold elements`);
    }
    if (this.hasChildren) return this.nodes;
    if (syntax.resource !== undefined) return [resolved(syntax.resource, scope)];
    if (syntax.nodeID !== undefined) return [labelled(checkedName('nodeID', syntax.nodeID))];
    if (hasText) {
      throw new BadStatement(
        `<${this.name}> has both text and properties as attributes; move the text to rdf:value="…"`,
      );
    }
    return [this.output.newBlank()];
  }
}
