import { compareNumbers, numberOf } from '../../rdf/values.ts';
import { OWL, RDF, RDFS, rdf, XSD, xsd } from '../../rdf/vocabulary.ts';
import type { Bound } from './axioms.ts';
import { INTEGER_LIMITS, literalValue, PLAIN_LITERAL, STRING_TYPES, type Value, XSD_FLOAT } from './values.ts';

export const RDFS_LITERAL = `${RDFS}Literal`;
export const RDFS_RESOURCE = `${RDFS}Resource`;

const DECIMAL_TYPES = [xsd.decimal, `${OWL}rational`, `${OWL}real`];
const RDF_TYPES = [rdf.langString, PLAIN_LITERAL, `${RDF}XMLLiteral`, `${RDF}HTML`, `${RDF}JSON`];
const BASE_TYPES: ReadonlyMap<string, string> = new Map([
  [`${XSD}dayTimeDuration`, `${XSD}duration`],
  [`${XSD}yearMonthDuration`, `${XSD}duration`],
]);
const TIME_ZONE = /(?:Z|[+-]\d\d:\d\d)$/;

export const isDatatype = (iri: string): boolean =>
  iri.startsWith(XSD) || RDF_TYPES.includes(iri) || DECIMAL_TYPES.includes(iri);

/** By value, whatever datatype it was written with: `5` is an `xsd:decimal` and an `xsd:byte`, and so is `5.0`. */
export function isInDatatype(value: Value, datatype: string): boolean {
  switch (value.space) {
    case 'decimal': {
      const limits = INTEGER_LIMITS.get(datatype);
      if (!limits) return DECIMAL_TYPES.includes(datatype);
      const { digits, scale } = value;
      return scale === 0 && digits >= (limits.min ?? digits) && digits <= (limits.max ?? digits);
    }
    case 'double':
      return datatype === xsd.double;
    case 'float':
      return datatype === XSD_FLOAT;
    case 'text':
      if (datatype === PLAIN_LITERAL) return true;
      return value.language ? datatype === rdf.langString : (STRING_TYPES.get(datatype)?.test(value.text) ?? false);
    case 'other': {
      const written = value.literal.datatype.value;
      if (written === xsd.dateTime && datatype === xsd.dateTimeStamp) return TIME_ZONE.test(value.literal.value);
      return written === datatype || BASE_TYPES.get(written) === datatype;
    }
    case 'illFormed':
      return false;
  }
}

/** How far a value lies above a limit, of which only the sign counts. NaN, which meets no bound, if they have no order. */
type Comparison = (value: Value, limit: Value) => number;

const BOUNDS: ReadonlyMap<string, (value: Value, limit: Value) => boolean> = new Map([
  [`${XSD}minInclusive`, (value, limit) => compareValues(value, limit) >= 0],
  [`${XSD}minExclusive`, (value, limit) => compareValues(value, limit) > 0],
  [`${XSD}maxInclusive`, (value, limit) => compareValues(value, limit) <= 0],
  [`${XSD}maxExclusive`, (value, limit) => compareValues(value, limit) < 0],
  [`${XSD}length`, (value, limit) => compareLength(value, limit) === 0],
  [`${XSD}minLength`, (value, limit) => compareLength(value, limit) >= 0],
  [`${XSD}maxLength`, (value, limit) => compareLength(value, limit) <= 0],
]);

/** `xsd:pattern` is not among them: a regular expression from a file could run for ever. */
export const isKnownBound = ({ iri }: Bound): boolean => BOUNDS.has(iri);

export function boundTest({ iri, limit }: Bound): (value: Value) => boolean {
  const meets = BOUNDS.get(iri);
  const limitValue = literalValue(limit);
  return (value) => meets?.(value, limitValue) ?? false;
}

const compareLength: Comparison = (value, limit) =>
  value.space === 'text' ? [...value.text].length - (numberOf(limit.literal) ?? Number.NaN) : Number.NaN;

/** Editors write the bound of a double as an integer, so numbers of all spaces are compared. */
const compareValues: Comparison = (value, limit) => {
  const areNumbers = numberOf(value.literal) !== undefined && numberOf(limit.literal) !== undefined;
  return areNumbers ? compareNumbers(value.literal, limit.literal) : compareTimes(value, limit);
};

/** A time without a zone may be in any, and zones lie up to 14 hours from UTC. */
const ZONE_DOUBT_MS = 14 * 60 * 60 * 1000;
const TIME = /^(\d{4}-\d\d-\d\d)(T[\d:.]+)?(Z|[+-]\d\d:\d\d)?$/;

const compareTimes: Comparison = (value, limit) => {
  const first = instantOf(value);
  const second = instantOf(limit);
  if (!first || !second) return Number.NaN;
  const difference = first.ms - second.ms;
  return first.hasZone === second.hasZone || Math.abs(difference) > ZONE_DOUBT_MS ? difference : Number.NaN;
};

function instantOf(value: Value): { ms: number; hasZone: boolean } | undefined {
  if (!isInDatatype(value, xsd.dateTime) && !isInDatatype(value, xsd.date)) return undefined;
  const [, day, time = 'T00:00:00', zone] = TIME.exec(value.literal.value) ?? [];
  return day ? { ms: Date.parse(`${day}${time}${zone ?? 'Z'}`), hasZone: zone !== undefined } : undefined;
}
