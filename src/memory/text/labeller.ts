import { LRUCache } from 'lru-cache';
import { compareText, getOrCreate } from '../../collections.ts';
import { tierOf } from '../../rdf/label-paths.ts';
import { type Label, labelFrom } from '../../rdf/labels.ts';
import { languageDistance } from '../../rdf/languages.ts';
import { shownText } from '../../rdf/markup.ts';
import { describe, isTelling, OUTLINE_DEPTH, type Outline, outlineOf, textsOf } from '../../rdf/outline.ts';
import type { Literal, NamedTerm } from '../../rdf/terms.ts';
import { isSkolem, localLabel, UNKNOWN } from '../../rdf/unlabelled.ts';
import { type IndexedStatement, statementsOf } from '../answers/statements.ts';
import type { Column } from '../index/column.ts';
import type { Memory } from '../memory.ts';
import type { LabelColumns } from './label-columns.ts';
import { type LabelLanguages, labelLanguagesOf } from './label-languages.ts';

/** The best label so far of one term. */
interface Choice {
  readonly distance: number;
  readonly rank: number;
  readonly language: string;
  readonly text: string;
}

const KEPT_LANGUAGE_LISTS = 100;
/** For each list of languages, the distances of the tags met so far. A graph can have hundreds, which every page meets again. */
const DISTANCES = new LRUCache<string, Map<string, number>>({ max: KEPT_LANGUAGE_LISTS, memoMethod: () => new Map() });

/** Finds the labels of terms for one list of languages. It chooses as `bestLabel` does, but reads few of the texts. */
export class Labeller {
  private readonly distances: Map<string, number>;
  /** Undefined until the warm-up has built it. */
  private readonly table: LabelLanguages | undefined;

  constructor(
    private readonly memory: Memory,
    private readonly columns: LabelColumns,
    readonly languages: readonly string[],
  ) {
    this.distances = DISTANCES.memo(languages.join());
    this.table = memory.finishedTable(labelLanguagesOf);
  }

  ofId(id: number): string {
    const { dictionary } = this.memory.index;
    if (id < dictionary.firstLiteral) return this.best(id) ?? this.unlabelled(dictionary.valueOf(id), id);
    if (id >= dictionary.firstBlank) return this.best(id) ?? this.describe(id);
    return dictionary.isTyped(id) ? shownText(dictionary.termOf(id) as Literal) : dictionary.valueOf(id);
  }

  /** The term need not be in the graph. */
  ofTerm(term: NamedTerm): string {
    if (term.termType === 'Literal') return shownText(term);
    const id = this.memory.index.dictionary.idOfIri(term.value);
    return (id !== undefined && this.best(id)) || this.unlabelled(term.value, id);
  }

  /** In every language. */
  all(id: number): Label[] {
    const { dictionary } = this.memory.index;
    const { byRank, ranks } = this.columns;
    const labels = byRank.flatMap((column, i) =>
      Array.from(column.targetsOf(id), (label) => labelFrom(dictionary.termOf(label), ranks[i] as number)),
    );
    return labels.filter((label) => label !== undefined);
  }

  private best(id: number): string | undefined {
    const { dictionary } = this.memory.index;
    const { byRank, ranks } = this.columns;
    let best: Choice | undefined;
    for (let i = 0; i < byRank.length; i++) {
      const rank = ranks[i] as number;
      if (best && (best.distance === 0 || tierOf(rank) > tierOf(best.rank))) break;
      const column = byRank[i] as Column;
      const start = column.start(id);
      const end = column.end(id, start);
      for (let at = start; at < end && best?.distance !== 0; at++) {
        const label = column.targets[at] as number;
        if (!dictionary.isLiteral(label)) continue;
        const language = this.languageAt(i, at);
        const distance = this.distances.get(language) ?? this.noteDistance(language);
        // Literals come in the order of their texts, so of two that tie the first is right.
        if (best && (distance - best.distance || rank - best.rank || compareText(language, best.language)) >= 0)
          continue;
        const text = dictionary.isTyped(label)
          ? labelFrom(dictionary.termOf(label), rank)?.[0]
          : dictionary.valueOf(label);
        if (text?.trim() && (id < dictionary.firstBlank || isTelling([text, language, rank]))) {
          best = { distance, rank, language, text };
        }
      }
    }
    return best?.text;
  }

  /** Of a pair of a label column. A term may have a hundred translations, whose texts lie all over the dictionary. */
  private languageAt(column: number, at: number): string {
    const { table } = this;
    if (table) return table.tags[table.byRank[column]?.[at] as number] as string;
    return this.memory.index.dictionary.languageOf(this.columns.byRank[column]?.targets[at] as number).toLowerCase();
  }

  private noteDistance(language: string): number {
    return getOrCreate(this.distances, language, () => languageDistance(language, this.languages));
  }

  private unlabelled(iri: string, id: number | undefined): string {
    if (!isSkolem(iri)) return localLabel(iri);
    return id !== undefined && statementsOf(this.memory, id, 'forward').length > 0 ? this.describe(id) : UNKNOWN;
  }

  private describe(node: number): string {
    const outline = this.outline(node);
    const types = outline.types.map((type) => this.ofValue(type));
    return describe(outline, types, this.texts(outline, OUTLINE_DEPTH));
  }

  private outline(node: number): Outline<IndexedStatement> {
    return outlineOf(statementsOf(this.memory, node, 'forward'), this.memory.vocabulary);
  }

  private texts(outline: Outline<IndexedStatement>, depth: number): string[] {
    const inner = (depth > 0 ? outline.nested : []).map(({ id }) => {
      const label = this.best(id);
      return label ? [label] : this.texts(this.outline(id), depth - 1);
    });
    const values = outline.values.map((value) => this.ofValue(value));
    return textsOf(outline, values, inner);
  }

  /** Within an outline a skolem IRI is not outlined in turn, as such IRIs may run in a circle. */
  private ofValue(term: NamedTerm): string {
    if (term.termType === 'Literal' || !isSkolem(term.value)) return this.ofTerm(term);
    return this.best(this.memory.index.dictionary.idOfIri(term.value) as number) ?? '';
  }
}
