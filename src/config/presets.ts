import type { Settings, SettingsInput } from './settings.ts';

/**
 * Wikidata allows five queries at once, and 60 seconds of work a minute. The margin is for what the gateway cannot
 * measure, such as the second for which a query runs on after its deadline.
 */
export const WIKIDATA_PACE = { concurrency: 4, workPerMinute: 50 };

export const PRESETS = {
  wikidata: {
    endpoint: 'https://query.wikidata.org/sparql',
    prefixes: {
      wd: 'http://www.wikidata.org/entity/',
      wdt: 'http://www.wikidata.org/prop/direct/',
      wikibase: 'http://wikiba.se/ontology#',
      p: 'http://www.wikidata.org/prop/',
      ps: 'http://www.wikidata.org/prop/statement/',
      pq: 'http://www.wikidata.org/prop/qualifier/',
    },
    typeProperty: 'wdt:P31',
    subclassProperty: 'wdt:P279',
    labels: ['rdfs:label'],
    propertyEntity: 'wikibase:directClaim',
    in: 'wdt:P131 :',
    home: 'a wd:Q6256',
    ...WIKIDATA_PACE,
    timeout: 20,
    cacheTtl: 3600,
    warm: 'parts',
  },
  dbpedia: {
    endpoint: 'https://dbpedia.org/sparql',
    graphs: ['http://dbpedia.org'],
    prefixes: {
      dbo: 'http://dbpedia.org/ontology/',
      dbr: 'http://dbpedia.org/resource/',
      dbp: 'http://dbpedia.org/property/',
      dbc: 'http://dbpedia.org/resource/Category:',
    },
    labels: ['rdfs:label', 'foaf:name'],
    in: 'dbo:isPartOf : or dbo:subdivision :',
    home: 'a dbo:Country',
    concurrency: 4,
    timeout: 20,
    cacheTtl: 3600,
    warm: 'parts',
  },
} satisfies Record<string, SettingsInput>;

const WIKIDATA_HOST = /^query(?:-\w+)?\.wikidata\.org$/;

/** Wikimedia takes only these for a contact: an e-mail address, a URL, or the name of a wiki user. */
const WIKIMEDIA_CONTACT = /\S@\S+\.\w{2}|https?:\/\/\S|\bUser:\S/i;

export const isAtWikidata = (endpoint: string): boolean => WIKIDATA_HOST.test(new URL(endpoint).host);

/** What is known of a service before it has been asked anything. Its engine is not: that is found out by probes. */
export interface Service {
  /** The service wants a contact with every request, and `--contact` is missing or not in a form that it accepts. */
  readonly lacksContact: boolean;
  readonly errorsPerMinute?: number;
  readonly maxGetBytes?: number;
  readonly maxBodyBytes?: number;
}

/** Wikidata allows 30 errors a minute, caches answers to GET, and takes URLs of up to 8 kB and bodies of up to 1 MB. */
const WIKIDATA_SERVICE = { errorsPerMinute: 25, maxGetBytes: 7000, maxBodyBytes: 1_000_000 };

export function serviceOf({ preset, endpoint, contact }: Pick<Settings, 'preset' | 'endpoint' | 'contact'>): Service {
  const isWikidata = preset === 'wikidata' || (endpoint !== undefined && isAtWikidata(endpoint));
  if (!isWikidata) return { lacksContact: false };
  return { ...WIKIDATA_SERVICE, lacksContact: !WIKIMEDIA_CONTACT.test(contact ?? '') };
}

/** Wikidata's `p:P31` leads to a statement node, where `wdt:P31` leads to the value. A part rarely needs those nodes. */
export const statementPrefixesOf = ({ preset }: Pick<Settings, 'preset'>): string[] =>
  preset === 'wikidata' ? [`${PRESETS.wikidata.prefixes.p}P`] : [];

export const MISSING_CONTACT_NOTICE =
  'Wikidata may refuse requests that name no contact. Give --contact with your e-mail address, or a URL that starts with https://.';
