// Steps through reified statements, for restrictions with a qualifier and no variables.
import { queryKey } from '../../lisql/key.ts';
import { ANY, and, property, type Query, type Restriction, restriction } from '../../lisql/tree.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import type { Work } from '../../runtime/work.ts';
import type { IdSet } from '../id-set.ts';
import { Column } from '../index/column.ts';
import type { Memory } from '../memory.ts';
import { ColumnStep, ONCE } from './steps.ts';
import { statementsOf } from './variables.ts';

/** Evaluates a class; with `within`, only among those nodes. */
export type MembersOf = (query: Query, within?: IdSet) => Work<IdSet>;

/** The properties that lead from a statement to where the restriction starts and to its value, for each direction. */
const ENDS = {
  forward: [{ near: rdf.subject, far: rdf.object }],
  inverse: [{ near: rdf.object, far: rdf.subject }],
  both: [
    { near: rdf.subject, far: rdf.object },
    { near: rdf.object, far: rdf.subject },
  ],
};

/** To the restriction's values, whatever its operand is. */
export function* qualifiedStep(memory: Memory, link: Restriction, membersOf: MembersOf): Work<ColumnStep> {
  const column = yield* memory.result(`column ${queryKey({ ...link, operand: ANY })}`, function* () {
    const statements = yield* membersOf(statementsOf(link));
    const columns: Column[] = [];
    for (const { near, far } of ENDS[link.property.direction]) {
      const [starts, values] = [memory.stated(near).forward, memory.stated(far).forward];
      columns.push(yield* Column.joined(statements, starts, values, memory.termCount));
    }
    return yield* Column.merged(columns, memory.termCount);
  });
  return new ColumnStep(column, ONCE, memory.marks);
}

/** To the statements whose value is of the restriction's operand, whatever its qualifier is. */
export function* statementStep(memory: Memory, link: Restriction, membersOf: MembersOf): Work<ColumnStep> {
  const unqualified = { ...link, qualifier: ANY };
  const column = yield* memory.result(`statements ${queryKey(unqualified)}`, function* () {
    const columns: Column[] = [];
    for (const { near, far } of ENDS[link.property.direction]) {
      const statements = yield* membersOf(and(statementsOf(unqualified), restriction(property(far), link.operand)));
      const themselves = new Column(statements, statements);
      columns.push(yield* Column.joined(statements, memory.stated(near).forward, themselves, memory.termCount));
    }
    return yield* Column.merged(columns, memory.termCount);
  });
  return new ColumnStep(column, ONCE, memory.marks);
}
