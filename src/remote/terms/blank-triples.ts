import { getOrCreate, uniqueBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { BlankItem, Statement } from '../../graph/answers.ts';
import { isNamed, type Term, termKey } from '../../rdf/terms.ts';
import { ifInTime } from '../bounds.ts';
import type { Answer } from '../transport/answers.ts';

/** Blank nodes inside blank nodes are described this many steps down. Each step is one more branch of the query. */
export const NESTED_DEPTH = 4;

/**
 * Asks a `describingQuery`. Most blank nodes hold no others, so the costlier query for those is sent only if they show.
 * Its answer then replaces the first, whose labels for blank nodes mean nothing in it.
 */
export async function askDescribing(ask: (depth: number) => Promise<Answer>): Promise<Answer & { depth: number }> {
  const flat = { ...(await ask(0)), depth: 0 };
  if (!flat.complete || !flat.rows.some(({ object }) => object?.termType === 'BlankNode')) return flat;
  const deep = await ifInTime(ask(NESTED_DEPTH));
  return deep?.complete ? { ...deep, depth: NESTED_DEPTH } : flat;
}

/** `name` must be the same each time that the node is listed. Its statements are fetched only if they are read. */
export function blankItem(name: string, statements: () => Promise<readonly Statement[]>): BlankItem {
  return { termType: 'BlankNode', value: name, statements };
}

/** The triples in one answer to a `describingQuery`. */
export class BlankTriples {
  private readonly bySubject = new Map<string, Statement[]>();
  private readonly numbers = new Map<string, number>();

  /** `root` is the column of the nodes that were asked about. `name` tells this answer's nodes from those of others. */
  constructor(
    private readonly answer: { readonly rows: readonly Row[]; readonly depth: number },
    root: string,
    private readonly name: string,
  ) {
    for (const row of answer.rows) {
      const { node = row[root], predicate, object } = row;
      if (!node || !predicate || !object) continue;
      getOrCreate(this.bySubject, termKey(node), () => []).push({ property: predicate.value, term: object });
    }
  }

  /** Of a node that is `level` steps below a root. */
  statementsOf(subject: Term, level = 0): Statement[] {
    // A node that two rows lead to comes twice.
    const all = uniqueBy(this.bySubject.get(termKey(subject)) ?? [], (one) => `${one.property} ${termKey(one.term)}`);
    return all.map((statement) => {
      const { term } = statement;
      const isDescribed = !isNamed(term) && (level < this.answer.depth || this.bySubject.has(termKey(term)));
      return isDescribed ? { ...statement, node: this.nested(term, level + 1) } : statement;
    });
  }

  private nested(term: Term, level: number): BlankItem {
    const number = getOrCreate(this.numbers, termKey(term), () => this.numbers.size);
    return blankItem(`${this.name}.${number}`, async () => this.statementsOf(term, level));
  }
}
