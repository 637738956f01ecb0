// The engines' own ways to find a name without reading every label. Each takes the user's text as text: whatever is an
// operator in its search syntax is escaped or left out.
import { iri, literal } from '../../rdf/terms.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import { isFunctionWord } from '../../words/search-words.ts';
import * as q from '../ast/syntax.ts';
import { builtInService } from '../ast/text.ts';
import type { KnownEngine } from './engines.ts';
import { indexedPieces, luceneLookup, TEXT, type TextIndex } from './text-index.ts';

export const HOLDER = q.variable('holder');
export const PROPERTY = q.variable('property');
/** The engine's own position of a hit, best first. */
export const RANK = q.variable('rank');
const SCORE = q.variable('score');

/** How many texts an index is asked for. */
const MAX_TEXTS = 1000;
/** A shorter start of a word stands for too much of a huge index. */
const MIN_PREFIX_LENGTH = 3;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;

export interface Sought {
  /** As typed. Its last word may be unfinished. */
  readonly text: string;
  /** Those whose values are the texts of names. */
  readonly properties: readonly string[];
  readonly languages: readonly string[];
  /** Words that the index refuses. */
  readonly noise: ReadonlySet<string>;
  /** Whether the name is that of a property, for an engine that keeps those apart. */
  readonly isProperty: boolean;
}

export interface NameSearch {
  /** It finds a node without saying by which of its texts, so `--hide` cannot keep it from the hidden ones. */
  readonly isOpaque: boolean;
  /** The same index, as `--text-index` names it. */
  readonly index?: TextIndex;
  /**
   * To be tried in turn, until one has rows. A row has a `?holder`, and either its `?text` under a `?property`, or a
   * `?rank`. There is no query if nothing in the text can be looked for.
   */
  queries(sought: Sought): q.Select[];
}

const wordsOf = (text: string): string[] => text.normalize('NFC').toLowerCase().match(WORD) ?? [];

const holdsText = q.triple(HOLDER, PROPERTY, TEXT);
const isName = ({ properties }: Sought) => q.filter(q.call('in', PROPERTY, [...properties.map(iri), q.NOTHING]));
const hits = (where: q.Pattern[], order?: q.Ordering[]) =>
  q.select([HOLDER, PROPERTY, TEXT], where, { order, limit: MAX_TEXTS });

/**
 * "cold wat" becomes `"cold" AND ("wat" OR wat*)`. A last word that is too short for a `*` is left out, unless it is
 * alone. Lucene keeps "l'eau" in one piece, so the text is cut at spaces only.
 */
const JENA: NameSearch = {
  isOpaque: true,
  index: 'jena',
  queries(sought) {
    const pieces = indexedPieces(sought.text, 'jena');
    const last = pieces.at(-1);
    if (!last) return [];
    const start = last.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}]+$/gu, '').replace(/[^\p{L}\p{M}\p{N}]/gu, '\\$&');
    const before = pieces.slice(0, -1).map((piece) => `"${piece}"`);
    const whole = before.length > 0 ? before : [`"${last}"`];
    const expression = (start.length < MIN_PREFIX_LENGTH ? whole : [...before, `("${last}" OR ${start}*)`]).join(
      ' AND ',
    );
    const list = [q.variable('list'), q.variable('rest')] as const;
    return [hits([...luceneLookup(HOLDER, expression, MAX_TEXTS, list), holdsText, isName(sought)])];
  },
};

/** Virtuoso refuses a `*` after fewer characters. */
const MIN_VIRTUOSO_PREFIX = 4;

/** "cold wate" becomes `"cold" AND "wate*"`. A last word that is too short for a `*` is left out, unless it is alone. */
const VIRTUOSO: NameSearch = {
  isOpaque: false,
  index: 'virtuoso',
  queries(sought) {
    const words = indexedPieces(sought.text, 'virtuoso');
    const last = words.at(-1) ?? '';
    const whole = (some: readonly string[]) => some.filter((word) => !sought.noise.has(word));
    const before = whole(words.slice(0, -1));
    const unfinished = [...last].length >= MIN_VIRTUOSO_PREFIX ? [...before, `${last}*`] : before;
    // The whole words come second, for a start that is too short, or that more words have than the index will join.
    const expressions = [unfinished, whole(words)].map((some) => some.map((word) => `"${word}"`).join(' AND '));
    return [...new Set(expressions)]
      .filter(Boolean)
      .map((expression) =>
        hits([holdsText, q.triple(TEXT, 'bif:contains', literal(expression)), isName(sought)], SHORTEST_FIRST),
      );
  },
};

/** Among the texts that hold the words, the shortest are the closest matches. */
const SHORTEST_FIRST: q.Ordering[] = [{ expression: q.call('strlen', q.call('str', TEXT)) }];

const BDS = 'http://www.bigdata.com/rdf/search#';

/**
 * "cold wat" becomes `cold wat*`, where the one `*` makes each word a prefix. The index lacks stop words, and keeps
 * "l'eau" in one piece. So if the words together find nothing, the longest is tried alone.
 */
const BLAZEGRAPH: NameSearch = {
  isOpaque: true,
  queries(sought) {
    const words = wordsOf(sought.text);
    const long = words.filter((word) => word.length >= MIN_PREFIX_LENGTH && !isFunctionWord(word));
    const [longest] = long.toSorted((a, b) => b.length - a.length);
    const expressions = longest ? [`${long.join(' ')}*`, `${longest}*`] : [words.join(' ')];
    return [...new Set(expressions)].filter(Boolean).map((expression) => {
      const patterns = [
        q.triple(TEXT, `${BDS}search`, literal(expression)),
        q.triple(TEXT, `${BDS}matchAllTerms`, literal('true')),
        q.triple(TEXT, `${BDS}maxRank`, literal(String(MAX_TEXTS))),
        q.triple(TEXT, `${BDS}relevance`, SCORE),
      ];
      // Inside a subquery, the engine takes these for plain triples unless they stand in the SERVICE.
      const search: q.Pattern = { type: 'service', name: builtInService('bds:search'), silent: false, patterns };
      return hits([search, holdsText, isName(sought)], [{ expression: SCORE, descending: true }]);
    });
  },
};

/** A name often has the same text in dozens of languages. */
const ROWS_PER_TEXT = 20;

/**
 * QLever answers `REGEX(?text, "^plain")` from the sorted list of its texts, whatever their case and accents. Flags,
 * `STR` or any other operator would make it read them all, so the prefix ends before a sign that cannot be escaped.
 */
const QLEVER: NameSearch = {
  isOpaque: false,
  queries({ text, properties }) {
    const start = text
      .normalize('NFC')
      .replace(/[\\{}].*/s, '')
      .trim()
      .replace(/\s+/g, ' ');
    if (wordsOf(start).length === 0) return [];
    const isStart = q.filter(q.call('regex', TEXT, `^${start.replace(/[[\]^$.|?*+()]/g, '\\$&')}`));
    const under = (property: string) => {
      const first = q.select([HOLDER, TEXT], [q.triple(HOLDER, property, TEXT), isStart], {
        limit: MAX_TEXTS * ROWS_PER_TEXT,
      });
      return [q.subquery(first), q.bind(iri(property), PROPERTY)];
    };
    const one = q.variable('one');
    const sample = { type: 'aggregate', aggregation: 'sample', distinct: false, expression: TEXT } as q.Expression;
    const each = q.select([HOLDER, PROPERTY, q.as(sample, one)], [q.union(properties.map(under))], {
      groupBy: [HOLDER, PROPERTY],
    });
    return [hits([q.subquery(each), q.bind(one, TEXT)], SHORTEST_FIRST)];
  },
};

const WIKIBASE_PREFIXES = {
  wikibase: 'http://wikiba.se/ontology#',
  bd: 'http://www.bigdata.com/rdf#',
  mwapi: 'https://www.mediawiki.org/ontology#API/',
};
const MAX_API_TEXT = 250;
const MAX_API_HITS = 50;

/** The search box of wikidata.org, which matches the starts of labels and aliases, and puts the best known first. */
const WIKIDATA: NameSearch = {
  isOpaque: true,
  queries({ text, languages: [first = 'en'], isProperty }) {
    const { wikibase, bd, mwapi } = WIKIBASE_PREFIXES;
    const inLanguage = (language: string): q.Select => {
      const parameters = {
        [`${wikibase}endpoint`]: 'www.wikidata.org',
        [`${wikibase}api`]: 'EntitySearch',
        [`${wikibase}limit`]: 'once',
        [`${mwapi}search`]: [...text].slice(0, MAX_API_TEXT).join(''),
        [`${mwapi}language`]: language,
        [`${mwapi}type`]: isProperty ? 'property' : 'item',
      };
      const patterns = [
        ...Object.entries(parameters).map(([name, value]) => q.triple(iri(`${bd}serviceParam`), name, literal(value))),
        q.triple(HOLDER, `${wikibase}apiOutputItem`, iri(`${mwapi}item`)),
        q.triple(RANK, `${wikibase}apiOrdinal`, literal('true', xsd.boolean)),
      ];
      const service: q.Pattern = { type: 'service', name: builtInService('wikibase:mwapi'), silent: false, patterns };
      return q.select([HOLDER, RANK], [service], { limit: MAX_API_HITS });
    };
    // A language that the wiki does not know gives no rows.
    return [...new Set([first.toLowerCase().replace(/-.*/, ''), 'en'])].map(inLanguage);
  },
};

const OWN_SEARCHES: Readonly<Record<KnownEngine, readonly NameSearch[]>> = {
  blazegraph: [BLAZEGRAPH],
  fuseki: [JENA],
  graphdb: [],
  qlever: [QLEVER],
  virtuoso: [VIRTUOSO],
};

/** To an engine without them, these are triple patterns that match nothing. */
const HARMLESS_SEARCHES = [JENA, VIRTUOSO];

/** The searches that the endpoint may have, and that are worth a probe, best first. */
export function nameSearchesFor(engine: KnownEngine | undefined, isWikidata: boolean): readonly NameSearch[] {
  const mayHaveApi = isWikidata && (engine === undefined || engine === 'blazegraph');
  return [...(mayHaveApi ? [WIKIDATA] : []), ...(engine ? OWN_SEARCHES[engine] : HARMLESS_SEARCHES)];
}

const SAMPLED_NAMES = 20;

/** A few rows of `?text` under each of the properties. */
export function someNamesQuery(properties: readonly string[]): q.Select {
  const under = (property: string) => [
    q.subquery(q.select([TEXT], [q.triple(HOLDER, property, TEXT)], { limit: SAMPLED_NAMES })),
  ];
  return q.select([TEXT], [q.union(properties.map(under))]);
}
