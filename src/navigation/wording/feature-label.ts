import { splitChain } from '../../lisql/chain.ts';
import { printPeriod } from '../../lisql/periods.ts';
import { asMeasureRange } from '../../lisql/ranges.ts';
import { type Comparison, inverse, type Property, type Query } from '../../lisql/tree.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import type { Glossary } from './glossary.ts';
import { displayOf, type Name, pluralOf } from './nouns.ts';
import { directed, relationOf } from './relation.ts';
import { sentenceOf } from './sentence.ts';
import { isAwkward, isContainment } from './steps.ts';
import { thingsThat } from './things.ts';
import { isRangeTest, type RangeTest } from './values.ts';

const AMOUNTS: Readonly<Record<Comparison, (bound: string) => string>> = {
  '<': (bound) => `under ${bound}`,
  '<=': (bound) => `up to ${bound}`,
  '>': (bound) => `over ${bound}`,
  '>=': (bound) => `${bound} or more`,
  '=': (bound) => bound,
};

const TIMES: typeof AMOUNTS = {
  '<': (bound) => `before ${bound}`,
  '<=': (bound) => `${bound} or earlier`,
  '>': (bound) => `after ${bound}`,
  '>=': (bound) => `${bound} or later`,
  '=': (bound) => bound,
};

/** A few words for what a feature ends in, to show under the heading of its chain. */
export function featureLabelOf(feature: Query, glossary: Glossary): string {
  const { chain, end } = splitChain(feature);
  const last = chain.at(-1)?.property;
  return end.kind === 'any' && last ? propertyLabel(last, glossary) : endLabel(end, glossary);
}

function endLabel(end: Query, glossary: Glossary): string {
  if (isRangeTest(end)) return rangeLabel(end);
  // The bars of a measure stand under a heading that names it.
  const bar = asMeasureRange(end);
  if (bar) return endLabel(bar.range, glossary);
  if (end.kind === 'class') return displayOf(glossary.nameOf(end.iri));
  if (end.kind === 'term') return end.term.termType === 'Literal' ? end.term.value : glossary.labelOf(end.term.value);
  if (end.kind === 'variable') return end.name;
  if (end.kind === 'or' && end.operands.every((one) => one.kind !== 'restriction' && one.kind !== 'and')) {
    return end.operands.map((one) => endLabel(one, glossary)).join(' or ');
  }
  const [from, to, ...others] = end.kind === 'and' ? end.operands : [];
  if (
    from?.kind === 'compare' &&
    from.operator === '>=' &&
    to?.kind === 'compare' &&
    to.operator === '<' &&
    others.length === 0
  ) {
    return `${from.bound.value} to ${rangeLabel(to)}`;
  }
  const sentence = sentenceOf(end, glossary)
    .map(({ text }) => text)
    .join('');
  return sentence.replace(/^everything that (?:is )?|^everything (?=whose|with )|^every /, '');
}

function rangeLabel(test: RangeTest): string {
  const span = (from: string, to: string) => (from === to ? from : `${from} to ${to}`);
  if (test.kind === 'range') return span(test.low.value, test.high.value);
  if (test.kind === 'compare')
    return (test.bound.datatype.value === xsd.date ? TIMES : AMOUNTS)[test.operator](test.bound.value);
  const start = printPeriod(test.period);
  return test.until ? span(start, printPeriod(test.until)) : TIMES[test.operator ?? '='](start);
}

function propertyLabel(property: Property, glossary: Glossary): string {
  if (isContainment(property, glossary)) return 'in';
  const { iri, direction } = property;
  const name = glossary.nameOf(iri);
  const { text, notes } =
    direction === 'inverse' ? inverseLabel(property, glossary) : { text: forwardLabel(name), notes: [] };
  const remarks = [...notes, ...(direction === 'both' ? ['either way'] : []), ...depthOf(property)];
  return remarks.length > 0 ? `${text} (${remarks.join(', ')})` : text;
}

function depthOf({ opt, trans }: Property): string[] {
  if (trans) return [opt ? 'any depth' : 'one step or more'];
  return opt ? ['or itself'] : [];
}

/** A heading needs no verb: "mint" for `hasMint`, and "citizen of" for `isCitizenOf`. */
function forwardLabel(name: Name): string {
  const relation = relationOf(name);
  const text = displayOf(name);
  if (isAwkward(relation)) return text;
  const verb = relation.form === 'noun' ? /^has (?:as )?(?:an? )?/i : /^(?:is|was) (?:(?:an?|the) |(?!\S+ing\b))/i;
  return text.replace(verb, '');
}

function inverseLabel(step: Property, glossary: Glossary): { text: string; notes: string[] } {
  const name = glossary.nameOf(step.iri);
  const forward = relationOf(name);
  const relation = directed(forward, 'inverse');
  const declared = isAwkward(relation) && glossary.inverseNameOf(step.iri);
  if (declared) return { text: forwardLabel(declared), notes: [] };
  const kind = () => glossary.kindAlong(step)?.noun;
  if ('predicate' in forward) {
    const owner = () => forward.role ?? glossary.kindAlong(inverse(step))?.noun;
    const converse = forward.form === 'verb' && forward.converse?.affirmed.replace(/^(?:is|was) /, '');
    // "known by" is clear as it is. "created" could be a date, so both ends are named if they can be.
    if (converse && (converse.endsWith(' by') || !kind() || !owner())) return { text: converse, notes: [] };
    return { text: thingsThat(kind(), forward.predicate, owner() ? `this ${owner()?.text}` : 'it'), notes: [] };
  }
  if (relation.form === 'noun') return { text: relation.noun.text, notes: [] };
  if (!forward.noun.isPlain) return { text: `${forward.noun.text} of`, notes: [] };
  const things = name.isForeign ? undefined : kind();
  return things ? { text: pluralOf(things), notes: [displayOf(name)] } : { text: displayOf(name), notes: ['inverse'] };
}
