import { getOrCreate } from '../../collections.ts';
import type { Gap } from './axioms.ts';

const MAX_LISTED = 8;
const MAX_AXIOM_LENGTH = 160;

const REASONS: Readonly<Record<Gap, string>> = {
  constraint: 'consistency is not checked',
  existence: 'that a value exists needs --witnesses',
  condition: 'OWL 2 RL cannot recognise the members of such a class',
  consequence: 'OWL 2 RL concludes nothing from such a class',
  outside: 'it is outside OWL 2 RL',
  incomplete: 'it lacks a property',
};

/** Counts the axioms that had no effect, or only in part. A few are listed, and more are summed up by reason. */
export class UnusedAxioms {
  private readonly byGap = new Map<Gap, { count: number; examples: string[] }>();

  add(gap: Gap, show: () => string): void {
    const tally = getOrCreate(this.byGap, gap, () => ({ count: 0, examples: [] }));
    if (++tally.count > MAX_LISTED) return;
    const text = show();
    tally.examples.push(text.length > MAX_AXIOM_LENGTH ? `${text.slice(0, MAX_AXIOM_LENGTH)}…` : text);
  }

  notices(): string[] {
    const tallies = [...this.byGap].sort(([, a], [, b]) => b.count - a.count);
    const total = tallies.reduce((sum, [, { count }]) => sum + count, 0);
    return tallies.flatMap(([gap, { count, examples }]) =>
      total <= MAX_LISTED || count === 1
        ? examples.map((axiom) => `Axiom not used: ${axiom} (${REASONS[gap]})`)
        : [`${count} axioms not used, or only in part (${REASONS[gap]}), such as: ${examples[0]}`],
    );
  }
}
