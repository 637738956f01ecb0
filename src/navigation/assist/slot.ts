import { atRoot, type Focused, focusOn, nodeAt, replace } from '../../lisql/focus.ts';
import { allNodesOf, queriesIn } from '../../lisql/measures.ts';
import { type Aggregate, nodesOf, type Query } from '../../lisql/tree.ts';
import { closed, withWhereOpened } from './unfinished.ts';

/** What the grammar allows between two pieces of text. */
export type SlotKind =
  /** Any class: a value, `a c`, or the start of a restriction. */
  | 'operand'
  /** The name after `a`. */
  | 'class'
  /** The name before a marker that is already written. */
  | 'property'
  /** A name and its marker, after `opt` or `trans`, or before an operand that is already written. */
  | 'step'
  /** A number or a date in a test. */
  | 'bound';

/** A place in an unfinished query. The node in focus holds a stand-in for what is missing. */
export interface Slot extends Focused {
  readonly kind: SlotKind;
}

/** Neither is likely in a query. If one were, the slot would be misplaced, and what it offers would still be checked. */
const STAND_IN_IRI = 'urn:lisql-gateway:slot';
const STAND_IN_YEAR = 987_654_321;

/** Where a name or a value that is put between the texts would stand. The parser decides, so the two cannot disagree. */
export function slotBetween(before: string, after: string, parse: (text: string) => Query): Slot | undefined {
  const name = `<${STAND_IN_IRI}>`;
  const standIns = [name, `${name} :`, String(STAND_IN_YEAR), `${name} : ?`];
  for (const standIn of standIns) {
    const whole = closed(`${before} ${standIn} ${after}`, parse);
    const query = whole && outOfMeasures(whole);
    const focus = query ? nodesOf(query).findIndex(holdsStandIn) : -1;
    if (!query || focus < 0) continue;
    const focused = focusOn(query, focus);
    return { ...focused, kind: kindOf(nodeAt(focused), after) };
  }
  return undefined;
}

/** A slot inside a statistic is offered what it would be in that statistic's query alone. */
function outOfMeasures(query: Query): Query {
  const hasStandIn = (inner: Query) => allNodesOf(inner).some(holdsStandIn);
  const focus = nodesOf(query).findIndex((node) => node.kind === 'where' && hasStandIn(node));
  if (focus < 0) return query;
  const choose = (aggregates: Aggregate[]) => aggregates.find((one) => queriesIn(one).some(hasStandIn));
  return outOfMeasures(withWhereOpened(focusOn(query, focus), choose));
}

function holdsStandIn(node: Query): boolean {
  switch (node.kind) {
    case 'term':
      return node.term.value === STAND_IN_IRI;
    case 'class':
      return node.iri === STAND_IN_IRI;
    case 'restriction':
      return node.property.iri === STAND_IN_IRI;
    case 'compare':
      return Number(node.bound.value) === STAND_IN_YEAR;
    case 'range':
      return [node.low, node.high].some(({ value }) => Number(value) === STAND_IN_YEAR);
    case 'during':
      return [node.period, node.until].some((period) => period?.year === STAND_IN_YEAR);
    default:
      return false;
  }
}

const STARTS_WITH_MARKER = /^\s*(?::|(?:of|with)(?![\p{L}\p{N}_-]))/iu;

function kindOf(node: Query, after: string): SlotKind {
  if (node.kind === 'restriction') return node.qualifier || STARTS_WITH_MARKER.test(after) ? 'property' : 'step';
  if (node.kind === 'class') return 'class';
  return node.kind === 'term' ? 'operand' : 'bound';
}

/** The query with `part` in the slot, and the focus on it. */
export const filled = (slot: Slot, part: Query): Focused => replace(slot, atRoot(part));
