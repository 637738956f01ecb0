import { z } from 'zod';
import { isPrefixName } from '../rdf/prefixes.ts';
import { isValidIri, LANGUAGE_TAG } from '../rdf/terms.ts';
import { rdf, rdfs } from '../rdf/vocabulary.ts';
import { DIALECTS, type DialectName } from '../sparql/dialects/dialect.ts';
import { tileOriginOf } from './tiles.ts';

const iri = z.string().refine(isValidIri, 'expected an absolute IRI');
const name = z.string().trim().min(1, 'expected a name or an IRI');
const integer = (min: number, max = 1e9) =>
  z.number('expected a number').int('expected a whole number').min(min).max(max);
const seconds = z.number('expected a number of seconds').positive().max(2_000_000);
const languageTag = z.string().regex(LANGUAGE_TAG, 'expected a language tag');
const webUrl = z.url({ protocol: /^https?$/, error: 'expected an http or https address' });

/** Segments that need no escaping in a URL, other than `.` and `..`. */
const BASE_PATH = /^(?:\/(?!\.\.?(?:\/|$))[\w.~@+-]+)*\/?$/;

const tileUrl = z
  .string()
  .refine(tileOriginOf, 'expected an address such as https://tiles.example.org/{z}/{x}/{y}.png');

export const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];

const limitsSchema = z.strictObject({
  bodyBytes: integer(1).default(1_000_000),
  lisqlLength: integer(1).default(20_000),
  lisqlDepth: integer(1, 500).default(100),
  steps: integer(1).default(500),
  pageSize: integer(1).default(5000),
  tokens: integer(1).default(5000),
  depth: integer(1).default(20),
  aliases: integer(1).default(200),
  cost: integer(1).default(500_000),
  sparqlLength: integer(1).default(500_000),
  requests: integer(1).default(300),
  operationSeconds: seconds.default(120),
  answerBytes: integer(1).default(256_000_000),
});

export const settingsSchema = z.strictObject({
  files: z.array(z.string()).default([]),
  endpoint: webUrl.optional(),
  preset: z.enum(['wikidata', 'dbpedia']).optional(),
  graphs: z.array(iri).default([]),
  lenient: z.boolean().default(false),
  hide: z.array(name).default([]),
  scope: z.string().trim().min(1, 'expected a class in LISQL').optional(),
  scopeDepth: integer(0, 10).optional(),
  scopeFollow: z.array(name).optional(),
  scopeLanguages: z.array(languageTag).min(1).optional(),
  namespace: iri.optional(),
  prefixes: z
    .record(z.string().refine(isPrefixName), iri, 'expected prefixes such as ex=http://example.org/')
    .default({}),
  in: name.optional(),
  home: z.string().default('?'),
  title: z.string().trim().min(1, 'expected some text').optional(),
  tiles: tileUrl.optional(),
  tilesCredit: z.string().optional(),
  images: z.enum(['ask', 'on', 'off']).default('ask'),
  reasoning: z.enum(['none', 'hierarchy', 'owl']).default('hierarchy'),
  witnesses: integer(0, 10).default(0),
  /** Without a list, the usual label properties are taken, and others may be inferred from the data. */
  labels: z.array(name).min(1).optional(),
  languages: z.array(languageTag).default(['en']),
  typeProperty: name.default(rdf.type),
  subclassProperty: name.default(rdfs.subClassOf),
  subpropertyProperty: name.default(rdfs.subPropertyOf),
  propertyEntity: name.optional(),
  textIndex: z.enum(['none', 'jena', 'virtuoso']).default('none'),
  dialect: z.enum(['auto', ...DIALECT_NAMES]).default('auto'),
  timeout: seconds.default(30),
  concurrency: integer(1, 1000).default(8),
  queue: integer(0).default(1000),
  /** Seconds of the endpoint's time. 0 means no limit. */
  workPerMinute: z.number('expected a number of seconds').min(0).max(2_000_000).default(0),
  contact: z
    .string()
    .regex(/^[ -~]+$/, 'expected an address in plain ASCII')
    .optional(),
  cacheMb: z.number('expected a number').min(0).default(512),
  cacheTtl: seconds.default(900),
  warm: z.enum(['auto', 'on', 'parts', 'off']).default('auto'),
  store: z.string().min(1, 'expected a folder').optional(),
  port: integer(0, 65_535).default(4000),
  host: z.string().min(1).default('127.0.0.1'),
  basePath: z
    .string()
    .regex(BASE_PATH, 'expected a path such as /explore')
    .transform((path) => path.replace(/\/$/, ''))
    .default(''),
  maxAge: integer(0).default(0),
  cors: z
    .array(
      z.union(
        [z.literal('*'), webUrl.transform((url) => new URL(url).origin)],
        'expected * or an origin such as https://example.org',
      ),
    )
    .default([]),
  allowedHosts: z.array(z.string().toLowerCase()).default([]),
  hostCheck: z.enum(['auto', 'on', 'off']).default('auto'),
  trace: z.enum(['on', 'off']).default('on'),
  logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  limits: limitsSchema.prefault({}),
});

export type SettingsInput = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;
export type Limits = Settings['limits'];
