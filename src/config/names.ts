import { messageOf } from '../errors.ts';
import { parse } from '../lisql/parser.ts';
import { unionOf } from '../lisql/property-union.ts';
import type { Names, Property, Query } from '../lisql/tree.ts';
import { Prefixes, type PrefixTable } from '../rdf/prefixes.ts';
import { isValidIri } from '../rdf/terms.ts';
import { LABEL_PROPERTIES } from '../rdf/vocabularies/names.ts';
import type { Vocabulary } from '../rdf/vocabulary.ts';
import { badConfig } from './resolve.ts';
import type { Settings } from './settings.ts';

/** Lets a setting start with a full IRI that has no angle brackets. */
const bracketed = (text: string) => text.replace(/^(?:[a-z][\w+.-]*:\/\/|urn:)\S+/i, '<$&>');

export function parseSetting(flag: string, text: string, names: Names): Query {
  try {
    return parse(text, names);
  } catch (error) {
    throw badConfig(`${flag}: ${messageOf(error).split('\n')[0]}.`);
  }
}

export function namesOf(settings: Pick<Settings, 'namespace' | 'prefixes' | 'in'>, fromFiles: PrefixTable = {}): Names {
  const { namespace, in: containment } = settings;
  const prefixes = new Prefixes(fromFiles, settings.prefixes, namespace ? { '': namespace } : {});
  if (containment === undefined) {
    return {
      prefixes,
      containment:
        prefixes.namespace === undefined ? undefined : { iri: `${prefixes.namespace}part`, direction: 'inverse' },
    };
  }
  const properties = containment.split(/\s+or\s+/i).map((text) => propertyOfSetting(text, prefixes));
  const [first] = properties;
  if (!first || properties.some(({ direction }) => direction !== first.direction)) {
    throw badConfig(`--in: expected properties that go in one direction, but got "${containment}".`);
  }
  return { prefixes, containment: { iri: unionOf(properties.map(({ iri }) => iri)), direction: first.direction } };
}

function propertyOfSetting(text: string, prefixes: Prefixes): Property {
  // A name alone takes the place of `part` in `part of`.
  const marker = /(?::|\sof|\swith)$/i.test(text) ? '' : ' of';
  const query = parseSetting('--in', `${bracketed(text)}${marker} ?`, { prefixes, containment: undefined });
  if (query.kind === 'restriction' && !query.qualifier && query.operand.kind === 'any') return query.property;
  throw badConfig(`--in: expected a property such as "part of" or "skos:broader :", but got "${text}".`);
}

export function iriOfSetting(flag: string, text: string, names: Names): string {
  const query = parseSetting(flag, bracketed(text), names);
  if (query.kind === 'term' && query.term.termType === 'NamedNode' && isValidIri(query.term.value))
    return query.term.value;
  throw badConfig(`${flag}: expected a name or an IRI, but got "${text}".`);
}

export function vocabularyOf(settings: Settings, names: Names): Vocabulary {
  const iriOf = (flag: string, text: string) => iriOfSetting(flag, text, names);
  return {
    type: iriOf('--type-property', settings.typeProperty),
    subClassOf: iriOf('--subclass-property', settings.subclassProperty),
    subPropertyOf: iriOf('--subproperty-property', settings.subpropertyProperty),
    labels: (settings.labels ?? LABEL_PROPERTIES).map((label) => iriOf('--label', label)),
    propertyEntity: settings.propertyEntity && iriOf('--property-entity', settings.propertyEntity),
  };
}
