import { compareText, getOrCreate } from '../../collections.ts';
import { describe, type Label, languageDistance, outlineOf } from '../../rdf/labels.ts';
import { type NamedTerm, readableName } from '../../rdf/terms.ts';
import { statementsOf } from '../answers/statements.ts';
import type { Memory } from '../memory.ts';
import type { LabelColumns } from './label-columns.ts';

/** The best label so far of one term. */
interface Choice {
  readonly distance: number;
  readonly rank: number;
  readonly language: string;
  readonly text: string;
}

/** Finds the labels of terms for one list of languages. It chooses as `bestLabel` does, but reads few of the texts. */
export class Labeller {
  private readonly distances = new Map<string, number>();

  constructor(
    private readonly memory: Memory,
    private readonly columns: LabelColumns,
    readonly languages: readonly string[],
  ) {}

  ofId(id: number): string {
    const { dictionary } = this.memory.index;
    if (id < dictionary.firstLiteral) return this.best(id) ?? readableName(dictionary.valueOf(id));
    if (id < dictionary.firstBlank) return dictionary.valueOf(id);
    return this.best(id) ?? this.describe(id);
  }

  /** The term need not be in the graph. */
  ofTerm(term: NamedTerm): string {
    if (term.termType === 'Literal') return term.value;
    const id = this.memory.index.dictionary.idOfIri(term.value);
    return (id !== undefined && this.best(id)) || readableName(term.value);
  }

  /** In every language. */
  all(id: number): Label[] {
    const { dictionary } = this.memory.index;
    const labels = this.columns.byRank.flatMap((column, rank) =>
      Array.from(column.targetsOf(id))
        .filter((label) => dictionary.isLiteral(label))
        .map((label): Label => [dictionary.valueOf(label), dictionary.languageOf(label).toLowerCase(), rank]),
    );
    return labels.filter(([text]) => text.trim() !== '');
  }

  private best(id: number): string | undefined {
    const { dictionary } = this.memory.index;
    const { byRank } = this.columns;
    let best: Choice | undefined;
    for (let rank = 0; rank < byRank.length; rank++) {
      for (const label of byRank[rank]?.targetsOf(id) ?? []) {
        if (!dictionary.isLiteral(label)) continue;
        const language = dictionary.languageOf(label).toLowerCase();
        const distance = getOrCreate(this.distances, language, () => languageDistance(language, this.languages));
        // Literals come in the order of their texts, so of two that tie the first is right.
        if (best && (distance - best.distance || rank - best.rank || compareText(language, best.language)) >= 0)
          continue;
        const text = dictionary.valueOf(label);
        if (text.trim() !== '') best = { distance, rank, language, text };
      }
      if (best?.distance === 0) break;
    }
    return best?.text;
  }

  private describe(blank: number): string {
    const outline = outlineOf(statementsOf(this.memory, blank, 'forward'), this.memory.vocabulary, this.languages);
    const label = (term: NamedTerm) => this.ofTerm(term);
    return describe(outline, outline.types.map(label), outline.values.map(label));
  }
}
