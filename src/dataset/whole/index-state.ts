import { GatewayError } from '../../errors.ts';
import type { Operation } from '../../graph/view.ts';
import { allNodesOf } from '../../lisql/measures.ts';
import type { Query } from '../../lisql/tree.ts';
import { hasBlankSubclassInUse } from '../../memory/answers/taxonomies.ts';
import { buildIndex, estimatedBytes } from '../../memory/index/build.ts';
import type { Index } from '../../memory/index/index.ts';
import { IndexGraph } from '../../memory/index-graph.ts';
import { Memory } from '../../memory/memory.ts';
import { labelColumnsOf } from '../../memory/text/label-columns.ts';
import { adopt, type Prepared, warmUp } from '../../memory/warm-up.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { runnerFor } from '../../runtime/runner.ts';
import type { Work } from '../../runtime/work.ts';
import { indent, toText } from '../../sparql/ast/text.ts';
import { contextWith } from '../../sparql/compile/hierarchy-context.ts';
import { embeddedDialect } from '../../sparql/dialects/dialect.ts';
import { storedForm } from '../../sparql/dialects/exact-terms.ts';
import { itemsQuery } from '../../sparql/queries/item-queries.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Connection } from '../connection/connect.ts';
import { remoteState } from '../remote-state.ts';
import {
  BYTES_PER_MB,
  type DatasetContext,
  type IndexBasis,
  type IndexedState,
  type Naming,
  withInferredLabels,
} from '../state.ts';

/** Results get what the index leaves of `--cache-mb`, up to this many times its size. More would rarely be used again. */
const RESULT_SIZE_FACTOR = 3;
const MIN_RESULT_BYTES = 16 * BYTES_PER_MB;
/** However full the budget is, there is room for the ranks that sorting needs, which take 4 bytes for each term. */
const MIN_RESULT_BYTES_PER_TERM = 32;

export interface IndexInput {
  /** The table is used up. */
  readonly triples: TripleTable;
  readonly naming: Naming;
  /** When the reading of the data began. */
  readonly asOf: Date;
  /** Where the triples came from, unless from files. */
  readonly connection?: Connection;
  /** Set if they are those of a snapshot. */
  readonly stored?: Pick<IndexBasis, 'mergesNumbers'>;
  /** The tables that the snapshot had. With them, the naming has the data's own label properties already. */
  readonly prepared?: Prepared;
}

/** Why the index of these triples is too large, if it is. */
export function sizeAgainstIndex(triples: TripleTable, cacheMb: number): string | undefined {
  return estimatedBytes(triples) > cacheMb * BYTES_PER_MB
    ? `the index needs more than --cache-mb ${cacheMb}`
    : undefined;
}

/** Builds the index, in turns with the operations that the state before it is answering. */
export async function indexState({ triples, ...input }: IndexInput, context: DatasetContext): Promise<IndexedState> {
  const options = { typeProperty: input.naming.vocabulary.type, respells: !input.connection && !input.stored };
  const index = await runnerFor('load', { signal: context.closed })(buildIndex(triples, options));
  return announcedState(index, input, context);
}

/** The state that answers from an index, with labels from the data's own properties. The log says that it is there. */
export async function announcedState(
  index: Index,
  input: Omit<IndexInput, 'triples'>,
  context: DatasetContext,
): Promise<IndexedState> {
  const { opening, closed } = context;
  const state = await stateOn(index, input, context);
  const { graph } = state.view({ signal: closed, languages: [] });
  const naming = input.prepared ? input.naming : await withInferredLabels(input.naming, graph, context);
  const size = `${index.triples.toLocaleString('en')} triples in ${Math.ceil(index.bytes / BYTES_PER_MB)} MB`;
  const seconds = ((Date.now() - input.asOf.getTime()) / MS_PER_SECOND).toFixed(1);
  const age = input.stored ? `as of ${input.asOf.toISOString()}` : `loaded in ${seconds} s`;
  opening.onInfo?.(`Answering from the index: ${size}, ${age}.`);
  return naming === input.naming ? state : stateOn(index, { ...input, naming }, context);
}

async function stateOn(
  index: Index,
  { naming, asOf, connection, stored, prepared }: Omit<IndexInput, 'triples'>,
  context: DatasetContext,
): Promise<IndexedState> {
  const { settings, counters, closed } = context;
  const spareBytes = Math.min(settings.cacheMb * BYTES_PER_MB - index.bytes, RESULT_SIZE_FACTOR * index.bytes);
  const dialect = connection?.dialect ?? embeddedDialect(settings.dialect);
  const mergesNumbers = stored?.mergesNumbers ?? !dialect.numberTypes;
  const memory = new Memory(index, {
    counters,
    storedForm: (literal) => storedForm(literal, { ...dialect, numberTypes: !mergesNumbers }),
    vocabulary: naming.vocabulary,
    hierarchies: settings.reasoning !== 'none',
    cacheBytes: Math.max(spareBytes, MIN_RESULT_BYTES, index.dictionary.size * MIN_RESULT_BYTES_PER_TERM),
  });
  if (prepared) adopt(memory, prepared);
  const labelColumns = await runnerFor('load', { signal: closed })(memory.table(labelColumnsOf));
  const knowledge = { scale: { triples: index.triples, scanMs: 0 }, provenRows: 0 };
  // The query for a closure on an engine that has none holds what walking it on that engine found.
  const walker = connection && !dialect.closures ? remoteState(connection, naming, knowledge, context) : undefined;

  const translate = async (graph: IndexGraph, items: Query): Promise<string> => {
    const classes = hasBlankSubclassInUse(memory) ? undefined : await graph.hierarchy('classes');
    const compiling = { dialect, vocabulary: naming.vocabulary, textIndex: settings.textIndex };
    const hierarchies = contextWith(compiling, classes, await graph.hierarchy('properties'));
    const text = toText(itemsQuery({ items }, hierarchies), connection ? settings.graphs : []);
    const { sparqlLength } = settings.limits;
    if (text.length <= sparqlLength) return indent(text);
    throw new GatewayError('LIMIT', `The SPARQL for this has ${text.length} characters; the limit is ${sparqlLength}.`);
  };

  const retirement = new AbortController();
  return {
    basis: { memory, asOf, mergesNumbers },
    naming,
    bytes: () => memory.bytes,
    async warmUp() {
      const languages = settings.languages.map((tag) => tag.toLowerCase());
      await runnerFor('load', { signal: retirement.signal })(warmUp(memory, languages));
    },
    retire() {
      retirement.abort();
      walker?.retire();
    },
    view(operation: Operation) {
      const run = runnerFor('work', { signal: operation.signal, seconds: settings.limits.operationSeconds });
      let cacheHits = 0;
      const addHits = (hits: number) => {
        cacheHits += hits;
      };
      const graph = new IndexGraph(memory, labelColumns, operation.languages, (work) =>
        run(countingHits(work, counters, addHits)),
      );
      const walking = walker?.view(operation);
      return {
        graph,
        ...naming,
        asOf,
        trace: () => ({ requests: walking?.trace().requests ?? [], cacheHits }),
        sparqlOf: (items) => (walking && hasClosure(items) ? walking.sparqlOf(items) : translate(graph, items)),
      };
    },
  };
}

/** Operations take turns on one thread, so what the shared counter gains during a step of the work is that work's. */
function* countingHits<T>(work: Work<T>, counters: { readonly hits: number }, onHits: (hits: number) => void): Work<T> {
  try {
    for (;;) {
      const before = counters.hits;
      const step = work.next();
      onHits(counters.hits - before);
      if (step.done) return step.value;
      yield;
    }
  } finally {
    work.return(undefined as T);
  }
}

const hasClosure = (query: Query) =>
  allNodesOf(query).some((node) => node.kind === 'restriction' && node.property.trans);
