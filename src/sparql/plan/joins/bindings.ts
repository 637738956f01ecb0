// Which variables a formula gives values to.
import { type Atom, type Formula, variablesIn } from '../../compile/formula.ts';

/** An atom that patterns can find the values of its variables for, as opposed to one that checks them. */
export type Lookup = Extract<Atom, { kind: 'edge' | 'triple' | 'indexed' | 'node' | 'among' | 'subquery' }>;

export const isLookup = (atom: Atom): atom is Lookup =>
  ['edge', 'triple', 'indexed', 'node', 'among', 'subquery'].includes(atom.kind);

/** Whether it can be decided from the values of its variables alone, without the graph. */
export function isExpression(atom: Atom): boolean {
  if (atom.kind === 'or') return atom.branches.every((branch) => branch.every(isExpression));
  if (atom.kind === 'not') return atom.body.every(isExpression);
  return atom.kind === 'test' || atom.kind === 'same' || atom.kind === 'among';
}

function binds(formula: Formula, name: string, ways: 'every' | 'some', counts: (atom: Atom) => boolean): boolean {
  return formula.some((atom) => {
    if (!variablesIn(atom).has(name)) return false;
    return atom.kind === 'or' ? atom.branches[ways]((branch) => binds(branch, name, ways, counts)) : counts(atom);
  });
}

const isBinding = (atom: Atom) => isLookup(atom) || atom.kind === 'same';

/** The variable has a value whichever alternatives are chosen. */
export const mustBind = (formula: Formula, name: string): boolean => binds(formula, name, 'every', isBinding);
/** The variable has a value with some choice of alternatives. */
export const mayBind = (formula: Formula, name: string): boolean => binds(formula, name, 'some', isBinding);
/** As `mustBind`, and the value comes from the graph or a list, not from another variable. */
export const looksUp = (formula: Formula, name: string): boolean => binds(formula, name, 'every', isLookup);

export const variablesOf = (formula: Formula): string[] => [
  ...new Set(formula.flatMap((atom) => [...variablesIn(atom)])),
];

/** A formula with the same solutions or more, which only finds values and checks none. */
export function weakened(formula: Formula): Formula {
  return formula.flatMap((atom): Formula => {
    if (atom.kind !== 'or') return isBinding(atom) && atom.kind !== 'node' ? [atom] : [];
    const branches = atom.branches.map(weakened);
    return branches.some((branch) => branch.length === 0) ? [] : [{ kind: 'or', branches }];
  });
}
