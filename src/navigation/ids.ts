// An id spells out what it stands for, so any replica can open it, and nothing has to be stored.
import { z } from 'zod';
import { digest } from '../digest.ts';
import { GatewayError } from '../errors.ts';
import type { Item } from '../graph/answers.ts';
import { parse } from '../lisql/parser.ts';
import { printTerm } from '../lisql/printer.ts';
import { type NamedTerm, termKey } from '../rdf/terms.ts';
import { countedAt, type Feature } from './feature.ts';
import { Place } from './place.ts';
import { isInGraph } from './terms.ts';
import type { Visit } from './visit.ts';

const placeAddress = z.tuple([z.string(), z.int()]);

const idContent = z.union([
  z.tuple([z.literal('place'), placeAddress]),
  z.tuple([z.literal('feature'), z.string(), placeAddress, placeAddress.optional()]),
  z.tuple([z.literal('term'), z.string()]),
  z.tuple([z.literal('blank'), z.string()]),
]);

type IdContent = z.infer<typeof idContent>;

/** Each feature's id repeats the query of its place, so a list of them can be far larger than the request. */
const ID_CHARACTERS_PER_COST = 100;

function encode(visit: Visit, content: IdContent): string {
  const id = Buffer.from(JSON.stringify(content)).toString('base64url');
  visit.spend(id.length / ID_CHARACTERS_PER_COST);
  return id;
}

function decode(id: string): IdContent {
  try {
    return idContent.parse(JSON.parse(Buffer.from(id, 'base64url').toString()));
  } catch {
    throw new GatewayError('BAD_ARGUMENT', 'The value of "id" is not the id of a place, a feature or a term.');
  }
}

export const placeId = (place: Place): string => encode(place.visit, ['place', place.address]);

export const featureId = (feature: Feature): string => encode(feature.place.visit, ['feature', ...feature.address]);

/** A blank node has no name that lasts. Its id is made of all that is shown of it, so equal ids still mean equal data. */
export function itemId(visit: Visit, item: Item): string | Promise<string> {
  if (item.termType !== 'BlankNode') return encode(visit, ['term', printTerm(item, visit.names)]);
  return item.statements().then((statements) => {
    const lines = statements.map(({ property, term }) => `${property} ${termKey(term)}`).sort();
    return encode(visit, ['blank', digest(JSON.stringify([item.value, lines]))]);
  });
}

/** Undefined for a blank node, and for a term that the graph does not have. */
export async function nodeWithId(visit: Visit, id: string): Promise<Place | Feature | NamedTerm | undefined> {
  const content = decode(id);
  switch (content[0]) {
    case 'place':
      return Place.at(visit, ...content[1]);
    case 'feature': {
      const [, lisql, offered, counted] = content;
      const offeredAt = Place.at(visit, ...offered);
      return countedAt(counted ? Place.at(visit, ...counted) : offeredAt, visit.parse(lisql), offeredAt);
    }
    case 'term': {
      // A literal may be longer than a query may be. The limit on the request's size still holds.
      const query = parse(content[1], visit.names, { lisqlLength: Infinity, lisqlDepth: 1 });
      return query.kind === 'term' && (await isInGraph(visit, query.term)) ? query.term : undefined;
    }
    case 'blank':
      return undefined;
  }
}
