// Value order, statistics and sorting, computed directly. Like the reference evaluator, it shares no logic with the product.
import { localName } from './reference.ts';
import { spellsNumber, sumOf } from './reference-measures.ts';
import { exactValue, instantOf, isNumber, isTime, sign } from './reference-values.ts';

const NUMBERS = 0;
const TIMES = 1;
const TEXTS = 2;
const RESOURCES = 3;
const isQuantity = (term) => isNumber(term) || spellsNumber(term);
const collator = new Intl.Collator('en', { numeric: true });

/** Nodes are given by their keys. The graphs have no durations, and their labels have no language. */
export class ReferenceOrder {
  constructor(reference) {
    this.reference = reference;
  }

  #rankOf(key) {
    const term = this.reference.nodes.get(key);
    if (isNumber(term)) return { group: NUMBERS, amount: exactValue(term.value) };
    if (isTime(term)) return { group: TIMES, amount: instantOf(term) };
    if (term.termType === 'Literal') return { group: TEXTS, label: term.value };
    return { group: RESOURCES, label: this.reference.labelsOf(key).sort()[0] ?? localName(term.value) };
  }

  #compare(a, b, descending = false) {
    const first = this.#rankOf(a);
    const second = this.#rankOf(b);
    if (first.group !== second.group) return first.group - second.group;
    const order = first.group < TEXTS ? sign(first.amount, second.amount) : collator.compare(first.label, second.label);
    return descending ? -order : order;
  }

  /** Distinct, and in value order. */
  namedValues(items, chain) {
    const values = new Set(this.reference.pairs(items, chain).map(([, value]) => value));
    const named = [...values].filter((key) => this.reference.nodes.get(key).termType !== 'BlankNode');
    return named.sort().sort((a, b) => this.#compare(a, b));
  }

  /** `min` and `max` list all the values that tie for that end. Strings that spell numbers are among the numbers. */
  statistics(items, chain) {
    const figures = this.#inValueOrder(items, chain);
    const termOf = (key) => this.reference.nodes.get(key);
    const numbers = this.namedValues(items, chain).filter((key) => isQuantity(termOf(key)));
    if (!numbers.some((key) => spellsNumber(termOf(key)))) return figures;
    const amountOf = (key) => Number(termOf(key).value);
    const equalTo = (end) => numbers.filter((key) => amountOf(key) === end(...numbers.map(amountOf)));
    return { ...figures, min: equalTo(Math.min), max: equalTo(Math.max) };
  }

  #inValueOrder(items, chain) {
    const terms = this.reference.pairs(items, chain).map(([, value]) => this.reference.nodes.get(value));
    const numbers = terms.filter(isQuantity).map(({ value }) => Number(value));
    const sum = numbers.length > 0 ? sumOf(numbers) : undefined;
    const values = this.namedValues(items, chain);
    const firstGroup = values.filter((key) => this.#rankOf(key).group === this.#rankOf(values[0]).group);
    const equalTo = (end) => firstGroup.filter((key) => this.#compare(key, end) === 0);
    return {
      count: terms.length,
      sum,
      mean: sum === undefined ? undefined : sum / numbers.length,
      min: equalTo(firstGroup[0]),
      max: equalTo(firstGroup.at(-1)),
    };
  }

  /** Ties keep the order of `items`. */
  sorted(items, keys) {
    const comparisons = keys.map((key) => this.#comparisonBy(items, key));
    return items.toSorted((a, b) => comparisons.map((compare) => compare(a, b)).find((order) => order !== 0) ?? 0);
  }

  #comparisonBy(items, { chain, by, descending }) {
    const figureOf = (item) => {
      const { count, sum, mean, min, max } = this.#inValueOrder([item], chain);
      return { COUNT: count || undefined, SUM: sum, MEAN: mean, MIN: min[0], MAX: max[0] }[by];
    };
    const figures = new Map(items.map((item) => [item, figureOf(item)]));
    return (a, b) => {
      const first = figures.get(a);
      const second = figures.get(b);
      if (first === undefined || second === undefined) return sign(first === undefined, second === undefined);
      if (by === 'MIN' || by === 'MAX') return this.#compare(first, second, descending);
      return descending ? sign(second, first) : sign(first, second);
    };
  }
}
