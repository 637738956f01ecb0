import type { NamedNode } from '@rdfjs/types';
import type { SaxesAttributeNS, SaxesTagNS } from 'saxes';
import { iri, isValidIri } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import { BadStatement, quoted } from '../file-error.ts';
import { badIri, resolveIri } from '../iri.ts';

const ITS = 'http://www.w3.org/2005/11/its';

const SYNTAX_NAMES = [
  'about',
  'ID',
  'nodeID',
  'resource',
  'datatype',
  'parseType',
  'annotation',
  'annotationNodeID',
] as const;
export type SyntaxName = (typeof SYNTAX_NAMES)[number];
const isSyntaxName = (name: string): name is SyntaxName => (SYNTAX_NAMES as readonly string[]).includes(name);

/** The first RDF specification allowed these without a prefix, and readers must still take them. */
const MAY_LACK_PREFIX = new Set(['about', 'ID', 'resource', 'parseType', 'type']);
const WITHDRAWN = ['aboutEach', 'aboutEachPrefix', 'bagID'];
const RESERVED = ['RDF', 'about', 'ID', 'nodeID', 'resource', 'datatype', 'parseType', ...WITHDRAWN];
/** The names in the RDF namespace that cannot stand in each position. */
const FORBIDDEN = {
  node: new Set([...RESERVED, 'li']),
  property: new Set([...RESERVED, 'Description']),
  attribute: new Set([...RESERVED, 'li', 'Description']),
};

const NAME_START =
  'A-Z_a-zÀ-ÖØ-öø-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uFFFD\\u{10000}-\\u{EFFFF}';
/** XML's NCName, and "#", which some tools write and which does no harm. */
const NAME = new RegExp(`^[${NAME_START}](?:[${NAME_START}0-9.·‿⁀#-]|\\p{M}|\\p{Join_Control})*$`, 'u');

/** What an element inherits from those around it. */
export interface Scope {
  readonly base: string;
  readonly language: string;
  readonly hasDirection: boolean;
  /** Whether `rdf:version` is given, without which there are no triple terms. */
  readonly hasVersion: boolean;
}

export interface Attributes {
  readonly scope: Scope;
  readonly syntax: Partial<Record<SyntaxName, string>>;
  /** The attributes that state a property. */
  readonly properties: { readonly predicate: NamedNode; readonly value: string }[];
  /** The names of those that mean nothing in RDF, as they have no namespace. */
  readonly unknown: string[];
}

/** Sorts an element's attributes by what they mean. Their order has no meaning. */
export function attributesOf(tag: SaxesTagNS, outer: Scope): Attributes {
  const syntax: Attributes['syntax'] = {};
  const properties: Attributes['properties'] = [];
  const unknown: string[] = [];
  for (const attribute of Object.values(tag.attributes)) {
    const { name, local, value } = attribute;
    const uri = !attribute.uri && MAY_LACK_PREFIX.has(local) ? RDF : attribute.uri;
    if (isAboutScope(attribute)) continue;
    if (!uri) unknown.push(name);
    else if (uri === RDF && isSyntaxName(local)) syntax[local] = value;
    else properties.push({ predicate: nameOf({ name, uri, local }, 'attribute'), value });
  }
  return { scope: scopeOf(tag, outer), syntax, properties, unknown };
}

function isAboutScope({ name, prefix, uri, local }: SaxesAttributeNS): boolean {
  if (uri === RDF) return local === 'version';
  if (uri === ITS) return local === 'dir' || local === 'version';
  return prefix === 'xml' || prefix === 'xmlns' || (!prefix && /^xml/i.test(name));
}

export function scopeOf(tag: SaxesTagNS, outer: Scope): Scope {
  let scope = outer;
  for (const { name, uri, local, value } of Object.values(tag.attributes)) {
    if (name === 'xml:lang') scope = { ...scope, language: value };
    else if (name === 'xml:base') scope = { ...scope, base: resolveIri(value, outer.base) };
    else if (local === 'dir' && uri === ITS) scope = { ...scope, hasDirection: value !== '' };
    else if (local === 'version' && uri === RDF) scope = { ...scope, hasVersion: true };
  }
  return scope;
}

/** The IRI that the name of an element or attribute stands for. */
export function nameOf(
  { name, uri, local }: Pick<SaxesTagNS, 'name' | 'uri' | 'local'>,
  position: keyof typeof FORBIDDEN,
): NamedNode {
  if (!uri) throw new BadStatement(`<${name}> is in no namespace; give it a prefix, or declare xmlns="…"`);
  if (uri === RDF && FORBIDDEN[position].has(local)) {
    const reason = WITHDRAWN.includes(local) ? 'is no longer part of RDF' : `cannot name this ${position}`;
    throw new BadStatement(`rdf:${local} ${reason}`);
  }
  return checkedIri(uri + local);
}

export const resolved = (reference: string, { base }: Scope): NamedNode => checkedIri(resolveIri(reference, base));

function checkedIri(value: string): NamedNode {
  if (!isValidIri(value)) throw new BadStatement(badIri(value));
  return iri(value);
}

/** The value of `rdf:ID` or `rdf:nodeID`. */
export function checkedName(attribute: SyntaxName, value: string): string {
  if (NAME.test(value)) return value;
  const rule = 'must start with a letter or "_", and hold only letters, digits, "_", "-" and "."';
  throw new BadStatement(`rdf:${attribute}=${quoted(value)} ${rule}${attribute === 'ID' ? '; or use rdf:about' : ''}`);
}

/** Refuses an element that has more than one of the attributes. */
export function checkAtMostOne({ syntax }: Attributes, names: readonly SyntaxName[]): void {
  const [first, second] = names.filter((name) => syntax[name] !== undefined);
  if (second) throw new BadStatement(`an element cannot have both rdf:${first} and rdf:${second}`);
}
