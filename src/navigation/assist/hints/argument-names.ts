import { filterAsync } from '../../../collections.ts';
import { isSymbol } from '../../../lisql/lexer.ts';
import { isMeasureText } from '../../../lisql/measure-parser.ts';
import { queriesIn } from '../../../lisql/measures.ts';
import { nodesOf, type Query } from '../../../lisql/tree.ts';
import { markedArgument, measureArgument } from '../../arguments.ts';
import type { Visit } from '../../visit.ts';
import { SEARCH_COST } from '../matches.ts';
import { lexemesOf } from '../unfinished.ts';
import { MAX_UNKNOWN_NAMES, mayFailUnnoticed, messageOf } from './hints.ts';
import { focusAt, sitesOf } from './sites.ts';
import { hasUnknownName, unknownName } from './unknown-names.ts';

/**
 * A message for each name that the graph lacks in a chain or a measure, with what was probably meant. `foundSome` says
 * that the chain has led somewhere, which usually proves its names and spares an endpoint the look-ups.
 */
export async function unknownNamesIn(visit: Visit, text: string, foundSome: boolean): Promise<string[]> {
  const isMeasure = isMeasureText(text);
  const queries = isMeasure ? queriesIn(measureArgument(visit, 'of', text)) : [classIn(visit, text)];
  // A count is a number even where its names lead nowhere.
  if (foundSome && !isMeasure && !queries.flatMap(nodesOf).some(mayFailUnnoticed)) return [];
  const foci = queries.flatMap((query) => sitesOf(query).flatMap((site) => focusAt(query, site) ?? []));
  const unknown = await filterAsync(foci, (at) => hasUnknownName(visit, at));
  const messages = new Set<string>();
  for (const at of unknown.slice(0, MAX_UNKNOWN_NAMES)) {
    visit.spend(SEARCH_COST);
    const slip = await unknownName(visit, at);
    if (slip) messages.add(messageOf({ slip, fix: slip.fixes[0] }));
  }
  return [...messages];
}

function classIn(visit: Visit, text: string): Query {
  const hasMark = text.includes('[') && lexemesOf(text).lexemes.some((lexeme) => isSymbol(lexeme, '['));
  return hasMark ? markedArgument(visit, 'feature', text).query : visit.parse(text);
}
