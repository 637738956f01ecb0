import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { ELSEWHERE } from '../../words/penalties.ts';
import type { Reading, TextSearch } from '../../words/text-search.ts';
import { type Counts, countsOf } from '../answers/tally.ts';
import { IdList, type IdSet, intersection, NO_IDS } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { type Holders, holdersOf, nodeIn, ROLE, roleIn } from './holders.ts';
import { searchFor } from './term-words.ts';

/** Where words are sought: in a node's own labels and other names, or in all that `about` counts as its text. */
export type Reach = 'names' | 'text';

const POSITIONS_PER_PAUSE = 1 << 12;

/** The nodes that have each required word of the search somewhere. */
export function about(memory: Memory, text: string, reach: Reach): Work<IdSet> {
  return memory.result(`about ${reach} ${text}`, () => nodesWithAllWords(memory, text, reach));
}

function* nodesWithAllWords(memory: Memory, text: string, reach: Reach): Work<IdSet> {
  const search = yield* searchFor(memory, text);
  const sets: IdSet[] = [];
  for (const word of search.requiredWords) {
    const { ids } = yield* nodesWithWord(memory, search, word, reach);
    if (ids.length === 0) return NO_IDS;
    sets.push(ids);
  }
  const [rarest = NO_IDS, ...others] = sets.sort((a, b) => a.length - b.length);
  return others.reduce(intersection, rarest);
}

/** The nodes that have one word of a search. In place of a count, each has its least penalty for spelling and place. */
export function nodesWithWord(memory: Memory, search: TextSearch, word: number, reach: Reach): Work<Counts> {
  const readings = search.readingsOf(word);
  const key = `holding ${reach} ${[...new Set(readings.map((reading) => reading.key))]}`;
  return memory.result(key, () => nodesWithReadings(memory, search, readings, reach));
}

function* nodesWithReadings(memory: Memory, search: TextSearch, readings: Reading[], reach: Reach): Work<Counts> {
  const spread = new Spread(memory, yield* memory.table(holdersOf), reach);
  for (const reading of readings) yield* spread.add(yield* textsOf(search, reading), reading.penalty);
  return spread.finish();
}

/** The terms in whose own text a reading occurs. */
export function* textsOf({ index }: TextSearch, { positions }: Reading): Work<IdSet> {
  const texts = new IdList();
  let end = 0;
  yield* inSlices(positions.length, POSITIONS_PER_PAUSE, (from, to) => {
    for (let i = from; i < to; i++) {
      if ((positions[i] as number) < end) continue;
      const text = index.textAt(positions[i] as number);
      texts.push(text);
      end = index.startOf(text + 1);
    }
  });
  return texts.toArray();
}

/**
 * Passes a word on from the texts that have it to the nodes that count them as theirs:
 *
 *     "Night Owls" ← label ← :owls ← artist ← :road       a label also counts for all that points to its holder
 *     "banned" ← rdf:value ← [] ← note ← :pepper          all that a blank node has counts for its holders
 */
class Spread {
  /** By node; 0 if it has not been reached. No penalty is 0, as it includes one for the place. */
  private readonly penalties: Uint32Array;
  private readonly reached: IdList;
  /** Blank nodes whose holders have yet to get their penalty. */
  private readonly pending: number[] = [];
  private readonly firstLiteral: number;
  private readonly firstBlank: number;

  constructor(
    private readonly memory: Memory,
    private readonly holders: Holders,
    private readonly reach: Reach,
  ) {
    this.penalties = memory.borrowCounts();
    this.reached = memory.borrowList();
    this.firstLiteral = memory.index.dictionary.firstLiteral;
    this.firstBlank = memory.index.dictionary.firstBlank;
  }

  *add(texts: IdSet, spelling: number): Work<void> {
    const { starts, entries } = this.holders;
    const inName = spelling + ELSEWHERE.inName;
    const labelled = new IdList();
    yield* inSlices(texts.length, SLICE.costly, (from, to) => {
      for (let i = from; i < to; i++) {
        const text = texts[i] as number;
        this.offer(text, inName);
        if (text < this.firstLiteral) {
          labelled.push(text);
          continue;
        }
        for (let at = starts[text] as number; at < (starts[text + 1] as number); at++) {
          const node = nodeIn(entries[at] as number);
          const role = roleIn(entries[at] as number);
          if (role === ROLE.label) labelled.push(node);
          if (role !== ROLE.value) this.offer(node, inName);
          else if (this.reach === 'text') this.offer(node, spelling + ELSEWHERE.inText);
        }
      }
    });
    if (this.reach === 'names') return;
    const named = labelled.toSet();
    yield* inSlices(named.length, SLICE.costly, (from, to) => {
      for (let i = from; i < to; i++) this.offerToHolders(named[i] as number, inName);
    });
    for (let steps = 1; this.pending.length > 0; steps++) {
      const blank = this.pending.pop() as number;
      this.offerToHolders(blank, this.penalties[blank] as number);
      if (steps % POSITIONS_PER_PAUSE === 0) yield;
    }
  }

  finish(): Counts {
    const ids = this.reached.toSet();
    const penalties = new Uint32Array(ids.length);
    for (let i = 0; i < ids.length; i++) {
      penalties[i] = this.penalties[ids[i] as number] as number;
      this.penalties[ids[i] as number] = 0;
    }
    this.memory.giveBack(this.penalties, this.reached);
    return countsOf(ids, penalties);
  }

  private offerToHolders(term: number, penalty: number): void {
    const { starts, entries } = this.holders;
    const end = starts[term + 1] as number;
    for (let at = starts[term] as number; at < end; at++) this.offer(nodeIn(entries[at] as number), penalty);
  }

  private offer(node: number, penalty: number): void {
    const before = this.penalties[node] as number;
    if (before === 0) this.reached.push(node);
    else if (before <= penalty) return;
    this.penalties[node] = penalty;
    if (node >= this.firstBlank) this.pending.push(node);
  }
}
