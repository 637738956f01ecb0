import type { Operation } from '../../../graph/view.ts';
import { named, property, type Query, restriction } from '../../../lisql/tree.ts';
import { has } from '../../../memory/id-set.ts';
import { buildIndex } from '../../../memory/index/build.ts';
import type { Dictionary } from '../../../memory/index/dictionary.ts';
import { IndexGraph } from '../../../memory/index-graph.ts';
import { Memory } from '../../../memory/memory.ts';
import { type LabelColumns, labelColumnsOf } from '../../../memory/text/label-columns.ts';
import { iri, isNamed, type NamedTerm } from '../../../rdf/terms.ts';
import { rdf } from '../../../rdf/vocabulary.ts';
import type { Source } from '../../../remote/source.ts';
import { runnerFor } from '../../../runtime/runner.ts';
import { inSlices, SLICE, type Work } from '../../../runtime/work.ts';
import { storedForm } from '../../../sparql/dialects/exact-terms.ts';
import type { PartFetch } from '../fetch.ts';
import { UNSEEN } from '../walk.ts';
import type { Design } from './design.ts';

const MARKER = iri('urn:lisql-gateway:part');
const HAS_ITEM = 'urn:lisql-gateway:item';

/**
 * The items of a part, as a class of its index. Their own class may depend on triples that the part lacks, as
 * `reviews of ?` does. So one more triple points to each of them. A covered question never follows a triple backwards, so
 * it cannot see that one.
 */
export const ITEMS_OF_PART: Query = restriction(property(HAS_ITEM, 'inverse'), named(MARKER));

/** Beside its index, a part may come to hold as much in derived tables, and as much again in results. */
export const SIZE_FACTOR = 3;
const MIN_RESULT_BYTES = 100_000;

/** A copy of the neighbourhood of a class's items, held as an index. It never changes. */
export class Part {
  private constructor(
    readonly items: Query,
    readonly design: Design,
    /** False for a sample, which has only some of the class's items. */
    readonly isComplete: boolean,
    private readonly memory: Memory,
    private readonly labelColumns: LabelColumns,
    private readonly reaches: Int8Array,
  ) {}

  /** Indexes all that the fetch has got so far. */
  static async of(
    fetch: PartFetch,
    input: Pick<Part, 'items' | 'design' | 'isComplete'>,
    source: Source,
  ): Promise<Part> {
    const { vocabulary, hierarchies, dialect, cacheCounters } = source.options;
    const { table, items, blankItems = [] } = fetch.state;
    const run = runnerFor('load', { signal: source.closed });
    const triples = await fetch.triples();
    const ids = [...items, ...blankItems];
    const mark = (from: number, to: number) => {
      for (const id of ids.slice(from, to)) triples.add(MARKER, HAS_ITEM, table.termOf(id));
    };
    await run(inSlices(ids.length, SLICE.costly, mark));
    const index = await run(buildIndex(triples, { typeProperty: vocabulary.type, respells: false }));
    const memory = new Memory(index, {
      counters: cacheCounters,
      storedForm: (literal) => storedForm(literal, dialect),
      vocabulary,
      hierarchies,
      cacheBytes: Math.max(index.bytes, MIN_RESULT_BYTES),
    });
    const labelColumns = await run(memory.table(labelColumnsOf));
    const reaches = await run(reachesIn(index.dictionary, fetch));
    return new Part(input.items, input.design, input.isComplete, memory, labelColumns, reaches);
  }

  get bytes(): number {
    return SIZE_FACTOR * this.memory.index.bytes + MIN_RESULT_BYTES;
  }

  get triples(): number {
    return this.memory.index.triples;
  }

  /** An rdf:List whose cells are IRIs runs out of the part after a few of them. */
  get hasNamedLists(): boolean {
    const [firstCell] = this.memory.stated(rdf.first).forward.sources;
    return firstCell !== undefined && firstCell < this.memory.index.dictionary.firstBlank;
  }

  /** How much is held about a term: see `covers`. */
  reachOf(term: NamedTerm): number {
    const id = this.memory.index.dictionary.idOf(term);
    return id === undefined ? UNSEEN : (this.reaches[id] as number);
  }

  /** A property may be held, with its labels, without being a node. */
  hasNode(term: NamedTerm): boolean {
    const { dictionary, nodes } = this.memory.index;
    const id = dictionary.idOf(term);
    return id !== undefined && has(nodes, id);
  }

  graphFor({ signal, languages }: Operation, seconds: number): IndexGraph {
    return new IndexGraph(this.memory, this.labelColumns, languages, runnerFor('work', { signal, seconds }));
  }
}

/** The reaches that the fetch found, by the index's numbers. */
function* reachesIn(dictionary: Dictionary, { reaches, state }: PartFetch): Work<Int8Array> {
  const renumbered = new Int8Array(dictionary.size).fill(UNSEEN);
  yield* inSlices(reaches.length, SLICE.costly, (from, to) => {
    for (let old = from; old < to; old++) {
      const term = reaches[old] === UNSEEN ? undefined : state.table.termOf(old);
      const id = isNamed(term) ? dictionary.idOf(term) : undefined;
      if (id !== undefined) renumbered[id] = reaches[old] as number;
    }
  });
  return renumbered;
}
