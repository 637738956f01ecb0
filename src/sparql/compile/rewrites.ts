import { GatewayError } from '../../errors.ts';
import { termKey } from '../../rdf/terms.ts';
import { isVariable, type Node, type Variable } from '../ast/syntax.ts';
import type { Context } from './context.ts';
import {
  type Atom,
  type AtomOf,
  type Formula,
  isNode,
  mentions,
  NEVER,
  subjectOf,
  substitute,
  without,
} from './formula.ts';

/** A conjunction to be solved: some variables have values already, and the values of some others are wanted. */
export interface Goal {
  readonly formula: Formula;
  readonly bound: ReadonlySet<string>;
  readonly wanted: readonly Variable[];
}

type Pass = (goal: Goal, context: Context) => Formula;

/**
 * Each pass keeps the set of solutions for the wanted variables. Here ?item is wanted, and a comma means "and":
 *
 *   unify                   ?item born ?x, ?x in (France)          →  ?item born France
 *   intersectLists          ?item in (A, B), ?item in (B, C)       →  ?item in (B)
 *   ruleOutLiteralSubjects  ?item in (A, 1), ?item p ?x            →  ?item in (A), ?item p ?x
 *   ruleOutBlankBranches    named(?item), (F or (blank(?item), G)) →  named(?item), F
 *   shortenLooseClosures    ?item p+ ?x                            →  ?item p ?x
 *   splitOptionalSteps      ?item p? A                             →  ?item = A or ?item p A
 *   splitUnwalkedClosures   ?item p+ A                             →  ?item p A or ?item (p*)/p A
 *   dropImpliedNodeChecks   node(?item), ?item p ?x                →  ?item p ?x
 */
const PASSES: readonly { readonly run: Pass; readonly required: boolean }[] = [
  { run: unify, required: true },
  { run: intersectLists, required: true },
  { run: ruleOutLiteralSubjects, required: true },
  { run: ruleOutBlankBranches, required: false },
  { run: shortenLooseClosures, required: false },
  { run: splitOptionalSteps, required: true },
  { run: splitUnwalkedClosures, required: true },
  { run: dropImpliedNodeChecks, required: false },
];

export function rewrite(goal: Goal, context: Context): Formula {
  return PASSES.filter(({ required }) => required || !context.unoptimized).reduce(
    (formula, { run }) => run({ ...goal, formula }, context),
    goal.formula,
  );
}

/** Only alternatives that share variables are ever multiplied out, so real queries stay far below this. */
const MAX_ATOMS = 20_000;

/** Rewrites the goals of one query, and gives up if they become too many. */
export class Rewriter {
  private atoms = 0;

  constructor(private readonly context: Context) {}

  rewrite(goal: Goal): Formula {
    this.atoms += goal.formula.length;
    if (this.atoms > MAX_ATOMS) {
      throw new GatewayError('LIMIT', 'The query has too many alternatives that share variables to be put in SPARQL.');
    }
    return rewrite(goal, this.context);
  }
}

/** Whether the node is a variable that only this conjunction knows. */
function isLocal(node: Node, { bound, wanted }: Goal): node is Variable {
  return isVariable(node) && !bound.has(node.value) && !wanted.some((one) => one.equals(node));
}

/** Puts constants and shared variables into the triple patterns, where every engine gets them right and uses its index. */
function unify(goal: Goal): Formula {
  for (const atom of goal.formula) {
    const [a, b] = equated(atom);
    if (!a || !b) continue;
    const rest = without(goal.formula, atom);
    if (a.equals(b)) return unify({ ...goal, formula: rest });
    if (isLocal(b, goal)) return unify({ ...goal, formula: substitute(rest, b.value, a) });
    if (isLocal(a, goal)) return unify({ ...goal, formula: substitute(rest, a.value, b) });
  }
  return goal.formula;
}

/** The two nodes that the atom says are one, if it does. */
function equated(atom: Atom): readonly Node[] {
  if (atom.kind === 'same') return atom.nodes;
  return atom.kind === 'among' && atom.terms.length === 1 ? [...atom.nodes, ...atom.terms] : [];
}

/** A node in two lists of terms is in their intersection. Two such filters on one variable crash some engines. */
function intersectLists({ formula }: Goal, { dialect }: Context): Formula {
  // Elsewhere, two spellings of a literal may be one term.
  const isList = (atom: Atom): atom is AtomOf<'among'> =>
    atom.kind === 'among' && (!dialect.termIdentity || atom.terms.every(({ termType }) => termType === 'NamedNode'));
  return formula.flatMap((atom) => {
    if (!isList(atom)) return [atom];
    const [first, ...others] = formula.filter(isList).filter(({ nodes }) => nodes[0].equals(atom.nodes[0]));
    if (atom !== first) return [];
    const lists = others.map(({ terms }) => new Set(terms.map(termKey)));
    const terms = atom.terms.filter((term) => lists.every((list) => list.has(termKey(term))));
    return [terms.length > 0 ? { ...atom, terms } : NEVER];
  });
}

/** A literal is never a subject. Some engines refuse to be asked, and some drop the condition. */
function ruleOutLiteralSubjects({ formula }: Goal): Formula {
  return formula.map((atom) => {
    if (subjectOf(atom)?.termType === 'Literal') return NEVER;
    if (atom.kind !== 'among' || !formula.some((other) => subjectOf(other)?.equals(atom.nodes[0]))) return atom;
    const terms = atom.terms.filter(({ termType }) => termType !== 'Literal');
    return terms.length > 0 ? { ...atom, terms } : NEVER;
  });
}

/** A search among named nodes need not look at what blank nodes point to, which is the costliest part of it. */
function ruleOutBlankBranches({ formula }: Goal): Formula {
  const tested = (atoms: Formula, kind: 'blank' | 'named') =>
    atoms.flatMap((atom) => (atom.kind === 'test' && atom.test.kind === kind ? atom.nodes : []));
  const named = tested(formula, 'named');
  if (named.length === 0) return formula;
  const isPossible = (branch: Formula) =>
    !tested(branch, 'blank').some((node) => named.some((one) => one.equals(node)));
  return formula.map((atom) => {
    if (atom.kind !== 'or' || atom.branches.every(isPossible)) return atom;
    return { ...atom, branches: atom.branches.filter(isPossible) };
  });
}

/** When nothing is asked of a closure's end, `trans P ?` is `P ?`, and `opt P ?` holds of every node. */
function shortenLooseClosures(goal: Goal): Formula {
  for (const atom of goal.formula) {
    if (atom.kind !== 'edge' || !(atom.route.opt || atom.route.trans)) continue;
    const [from, to] = atom.nodes;
    const rest = without(goal.formula, atom);
    const conditions = rest.filter(({ kind }) => kind !== 'node');
    const loose = [to, from].find((end) => isLocal(end, goal) && !from.equals(to) && !mentions(conditions, end.value));
    if (!loose) continue;
    const shortened: Atom = atom.route.opt
      ? isNode(loose === to ? from : to)
      : { ...atom, route: { ...atom.route, trans: false } };
    const formula = [shortened, ...rest.filter((other) => !mentions([other], loose.value))];
    return shortenLooseClosures({ ...goal, formula });
  }
  return goal.formula;
}

/** For an engine that loses literals on a path of no steps, or that must find its ends first: `opt P` is staying put, or P. */
function splitOptionalSteps({ formula }: Goal, { dialect }: Context): Formula {
  return formula.map((atom) => {
    if ((dialect.closures && dialect.exists) || atom.kind !== 'edge' || !atom.route.opt) return atom;
    const moving = { ...atom, route: { ...atom.route, opt: false } };
    return { kind: 'or', branches: [[{ kind: 'same', nodes: atom.nodes }], [moving]], isPath: true };
  });
}

/**
 * Some engines lose rows of a path that stands in a UNION which is joined with more. So the one step that reaches literals,
 * and the path that does not, become an `or`, which is multiplied out.
 */
function splitUnwalkedClosures({ formula }: Goal, { dialect }: Context): Formula {
  return formula.map((atom) => {
    if (dialect.closures || atom.kind !== 'edge') return atom;
    const { route } = atom;
    if (!route.trans || route.depth !== undefined || route.stepThenPath) return atom;
    const routes = [
      { ...route, trans: false },
      { ...route, stepThenPath: true },
    ];
    return { kind: 'or', branches: routes.map((one) => [{ ...atom, route: one }]), isPath: true };
  });
}

/** What stands in a triple is a node, so there is no need to look for it in the whole graph. */
function dropImpliedNodeChecks({ formula, bound }: Goal): Formula {
  const known: Node[] = formula.flatMap((atom) => {
    if (atom.kind === 'triple') return [atom.nodes[0], atom.nodes[2]];
    if (atom.kind === 'subquery') return atom.nodes;
    return atom.kind === 'edge' && !atom.route.opt ? atom.nodes : [];
  });
  return formula.filter((atom) => {
    if (atom.kind !== 'node') return true;
    const [node] = atom.nodes;
    if ((isVariable(node) && bound.has(node.value)) || known.some((other) => other.equals(node))) return false;
    known.push(node);
    return true;
  });
}
