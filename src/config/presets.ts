import type { Settings, SettingsInput } from './settings.ts';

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
    // The service allows five queries at once, and 60 seconds of work a minute.
    concurrency: 4,
    timeout: 20,
    cacheTtl: 3600,
    warm: 'off',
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
    in: 'dbo:isPartOf :',
    home: 'a dbo:Country',
    concurrency: 4,
    timeout: 20,
    cacheTtl: 3600,
    warm: 'off',
  },
} satisfies Record<string, SettingsInput>;

const WIKIDATA_HOST = /^query(?:-\w+)?\.wikidata\.org$/;

/** What is known of a service before it has been asked anything. */
export interface Service {
  /** It wants a contact with every request, and none is set. */
  readonly lacksContact: boolean;
  readonly engine: 'blazegraph' | undefined;
}

export function serviceOf({ preset, endpoint, contact }: Pick<Settings, 'preset' | 'endpoint' | 'contact'>): Service {
  const isWikidata = preset === 'wikidata' || (endpoint !== undefined && WIKIDATA_HOST.test(new URL(endpoint).host));
  return { lacksContact: isWikidata && !contact, engine: isWikidata ? 'blazegraph' : undefined };
}

export const MISSING_CONTACT_NOTICE =
  'Wikidata may refuse requests that name no contact. Give --contact with your e-mail address or web page.';
