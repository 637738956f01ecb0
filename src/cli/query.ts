import Papa from 'papaparse';
import type { Settings } from '../config/settings.ts';
import { Dataset } from '../dataset/dataset.ts';
import { GatewayError } from '../errors.ts';
import type { Item } from '../graph/answers.ts';
import { printTerm } from '../lisql/printer.ts';
import { hintsAt } from '../navigation/assist/hints/hints.ts';
import { itemsPage } from '../navigation/items.ts';
import { Place } from '../navigation/place.ts';
import { type Navigator, Visit } from '../navigation/visit.ts';
import { navigatorOn } from '../server/navigator.ts';
import { readCredentials } from './read-settings.ts';
import { printable, progressBar, say } from './terminal.ts';

export interface QueryOptions {
  readonly focus: number;
  readonly format: keyof typeof FORMATS;
  readonly sparql?: boolean;
}

type Entry = Awaited<ReturnType<typeof entryOf>>;

/** What a spreadsheet would run. A negative number is harmless. */
const FORMULA = /^\s*(?:[=+@]|-(?!\d+(?:\.\d+)?$))|^[\t\r]/;
const COLUMNS = ['lisql', 'label', 'kind', 'value', 'datatype', 'language'] as const;

export const FORMATS = {
  table(entries: readonly Entry[]): string {
    const rows = [['ITEM', 'LABEL'], ...entries.map(({ lisql, label }) => [lisql ?? '[]', label].map(printable))];
    const width = Math.min(
      60,
      rows.reduce((most, [item = '']) => Math.max(most, item.length), 0),
    );
    return rows.map(([item = '', label]) => `${item.padEnd(width)}  ${label}\n`).join('');
  },
  json: (entries: readonly Entry[]): string => `${JSON.stringify(entries, null, 2)}\n`,
  csv: (entries: readonly Entry[]): string =>
    `${Papa.unparse([[...COLUMNS], ...entries.map((entry) => COLUMNS.map((column) => entry[column]))], { escapeFormulae: FORMULA })}\r\n`,
};

export async function query(lisql: string, settings: Settings, { focus, format, sparql }: QueryOptions): Promise<void> {
  const dataset = await Dataset.start(settings, {
    credentials: readCredentials(),
    onNotice: say,
    onProgress: progressBar('Reading'),
    oneShot: true,
  });
  const navigator = navigatorOn(dataset, settings);
  try {
    if (sparql) {
      process.stdout.write(`${await Place.at(new Visit(navigator), lisql, focus).sparql()}\n`);
      return;
    }
    const entries = await allItems(navigator, lisql, focus);
    process.stdout.write(FORMATS[format](entries));
    if (entries.length === 0) await sayHints(Place.at(new Visit(navigator), lisql, focus));
  } finally {
    await dataset.close();
  }
}

async function allItems(navigator: Navigator, lisql: string, focus: number): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (let after: string | undefined; ; ) {
    // The limits are those of one operation, so each page has a visit of its own.
    const visit = new Visit(navigator);
    const page = await itemsPage(visit, Place.at(visit, lisql, focus).items(), {
      first: navigator.limits.pageSize,
      after,
    });
    entries.push(...(await Promise.all(page.nodes.map((item) => entryOf(visit, item)))));
    after = page.cursorOf(page.nodes.length - 1);
    if (page.hasNextPage) continue;
    if (!page.complete) {
      say(`These ${entries.length} items may not be all: the endpoint could not list the rest.`);
      process.exitCode = 3;
    }
    return entries;
  }
}

/** They go to standard error, so that the output stays a table, JSON or CSV. */
async function sayHints(place: Place): Promise<void> {
  try {
    const hints = await hintsAt(place);
    for (const { message } of hints) say(`Hint: ${message}`);
    const target = hints.find((hint) => hint.target)?.target;
    if (target) say(`This query has items: ${target.lisql}`);
  } catch (error) {
    // The answer has been given, and stands without them.
    if (!(error instanceof GatewayError)) throw error;
    say(`No hints could be worked out: ${error.message}`);
  }
}

async function entryOf(visit: Visit, item: Item) {
  const literal = item.termType === 'Literal' ? item : undefined;
  return {
    lisql: item.termType === 'BlankNode' ? null : printTerm(item, visit.names),
    label: await visit.graph.label(item, visit.languages()),
    kind: { NamedNode: 'IRI', BlankNode: 'BLANK', Literal: 'LITERAL' }[item.termType],
    value: item.termType === 'BlankNode' ? null : item.value,
    datatype: literal?.datatype.value ?? null,
    language: literal?.language || null,
  };
}
