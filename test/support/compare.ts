// Checks what a gateway says of a place against the reference evaluator.
import assert from 'node:assert/strict';
import { along } from '../../src/lisql/chain.ts';
import { focusNumber, focusOn } from '../../src/lisql/focus.ts';
import { parse } from '../../src/lisql/parser.ts';
import { print, printMeasure, printTerm } from '../../src/lisql/printer.ts';
import { applyStep, obstacleTo } from '../../src/lisql/transform.ts';
import { instanceOf, named, nodesOf, property, restriction } from '../../src/lisql/tree.ts';
import { COUNTS, countsOf, namesOf } from './gateways.ts';
import { ReferenceOrder } from './reference-order.ts';

const STATISTICS = ['COUNT', 'SUM', 'MEAN', 'MIN', 'MAX'];
const SUM_DIGITS = 12;

const same = (actual, expected, what) =>
  assert.equal(`${what}: ${JSON.stringify(actual)}`, `${what}: ${JSON.stringify(expected)}`);
const sorted = (object) => Object.entries(object).sort();

export class Comparison {
  constructor(gateway, reference) {
    this.gateway = gateway;
    this.reference = reference;
    this.order = new ReferenceOrder(reference);
    this.names = gateway.names;
    const iris = reference.triples.flatMap(([, predicate, object]) =>
      /#sub|#type/.test(predicate.value) ? [predicate, object] : [predicate],
    );
    this.vocabulary = [...new Set(iris.filter(({ termType }) => termType === 'NamedNode').map(({ value }) => value))];
  }

  ask = (focused, selection) => this.gateway.place(print(focused.query, this.names), selection, focusNumber(focused));
  itemsAt = ({ query, path }) => this.reference.items(query, path);
  countAfter = (focused, feature) => this.itemsAt(applyStep(focused, { kind: 'AND', feature })).length;
  read = (lisql) => parse(lisql, this.names);
  describe = (focused) => `${print(focused.query, this.names)} @${focusNumber(focused)}`;

  /** The list must have exactly those of the candidates that some item has, with their counts. */
  #sameCounts(focused, list, candidates, what) {
    const counts = candidates.map((feature) => [print(feature, this.names), this.countAfter(focused, feature)]);
    same(
      sorted(countsOf(list)),
      sorted(Object.fromEntries(counts.filter(([, count]) => count > 0))),
      `${what} of ${this.describe(focused)}`,
    );
    assert(
      list.complete && list.nodes.every(({ count }) => count.exact),
      `${what} of ${this.describe(focused)} are not exact`,
    );
  }

  #eachCount(focused, features, what) {
    for (const { lisql, count } of features) {
      same(
        [count.value, count.value > 0],
        [this.countAfter(focused, this.read(lisql)), true],
        `${what} ${lisql} of ${this.describe(focused)}`,
      );
    }
  }

  #facetsAlong(chain) {
    const ends = this.vocabulary.flatMap((iri) => [
      instanceOf(iri),
      restriction(property(iri)),
      restriction(property(iri, 'inverse')),
    ]);
    return ends.map((end) => along(chain, end));
  }

  /** Runs every check on a place and a chain. Returns the number of items. */
  async all(focused, chain) {
    const count = await this.items(focused);
    await this.facets(focused);
    await this.box(focused, chain);
    await this.links(focused);
    await this.repairs(focused);
    // The reference follows a chain apart from the place, so it cannot share variables with it.
    if (nodesOf(along(chain)).every(({ kind }) => kind !== 'variable')) {
      await this.statistics(focused, chain);
      await this.sorting(focused, chain);
    }
    return count;
  }

  #nameOf = (key) => (key[0] === '3' ? null : printTerm(this.reference.nodes.get(key), this.names));
  #quoted = (chain) => JSON.stringify(print(along(chain), this.names));

  /** Of the place, of its first items, and of the first rows of the chain's own box. */
  async statistics(focused, chain) {
    const field = `statistics(of: ${this.#quoted(chain)}) { count sum mean min { lisql } max { lisql } exact }`;
    const place = await this.ask(
      focused,
      `${field} items(first: 3) { nodes { lisql ${field} } }
       box(chain: ${this.#quoted(chain)}) { values(first: 3) { nodes { lisql ${field} } } }`,
    );
    const check = (actual, items, whose) =>
      this.#sameStatistics(actual, items, chain, `statistics of ${this.#quoted(chain)} for ${whose}`);
    check(place.statistics, this.itemsAt(focused), this.describe(focused));
    for (const { lisql, statistics } of place.items.nodes) {
      if (lisql !== null) check(statistics, this.reference.items(this.read(lisql)), lisql);
    }
    for (const { lisql, statistics } of place.box.values.nodes) {
      const row = applyStep(focused, { kind: 'AND', feature: this.read(lisql) });
      check(statistics, this.itemsAt(row), this.describe(row));
    }
  }

  #sameStatistics(actual, items, chain, what) {
    const expected = this.order.statistics(items, chain);
    same([actual.count, actual.exact], [expected.count, true], what);
    for (const name of ['sum', 'mean']) {
      // Floating-point sums depend on the order of their terms.
      same(actual[name]?.toPrecision(SUM_DIGITS), expected[name]?.toPrecision(SUM_DIGITS), `${name} in ${what}`);
    }
    for (const name of ['min', 'max']) {
      const equals = expected[name].map(this.#nameOf);
      const isRight = actual[name] ? equals.includes(actual[name].lisql) : equals.length === 0;
      assert(isRight, `${name} in ${what} is ${actual[name]?.lisql}, not one of [${equals}]`);
    }
  }

  /** Items by each statistic of the chain, in one direction or the other; and its values in value order. */
  async sorting(focused, chain) {
    const items = this.itemsAt(focused);
    const keys = STATISTICS.map((by, i) => ({ chain, by, descending: (items.length + i) % 2 === 0 }));
    const sortings = [...keys.map((key) => [key]), [keys[0], keys.at(-1)]];
    const input = ({ by, descending }) => `{ feature: ${this.#quoted(chain)}, by: ${by}, descending: ${descending} }`;
    const lists = sortings.map(
      (one, i) => `by${i}: items(first: 5000, sortBy: [${one.map(input)}]) { nodes { lisql } }`,
    );
    const place = await this.ask(
      focused,
      `${lists.join(' ')} box(chain: ${this.#quoted(chain)}) {
        all: values(first: 5000, orderBy: VALUE) { nodes { term { lisql } } } one: values(first: 1) { totalCount { value exact } }
      }`,
    );
    for (const [i, one] of sortings.entries()) {
      const expected = this.order.sorted(items, one).map(this.#nameOf);
      same(namesOf(place[`by${i}`]), expected, `${this.describe(focused)} by ${one.map(input)}`);
    }
    const values = this.order.namedValues(items, chain).map(this.#nameOf);
    const what = `values of ${this.#quoted(chain)} at ${this.describe(focused)}`;
    same(
      place.box.all.nodes.map(({ term }) => term.lisql),
      values,
      what,
    );
    same(place.box.one.totalCount, { value: values.length, exact: true }, `number of ${what}`);
  }

  /** The measure as a column and a sort key, with its statistics and its bars. */
  async measure(focused, measure) {
    const text = JSON.stringify(printMeasure(measure, this.names));
    const what = `${text} at ${this.describe(focused)}`;
    const items = this.itemsAt(focused);
    const descending = items.length % 2 === 0;
    const { sorted, named, statistics, ranges } = await this.ask(
      focused,
      `sorted: items(first: 5000, sortBy: [{ feature: ${text}, descending: ${descending} }]) { nodes { lisql } }
       named: items(first: ${Math.min(4, items.filter(this.#nameOf).length)}) { nodes { lisql measure(of: ${text}) } }
       statistics(of: ${text}) { count sum min { value } max { value } exact }
       ranges(of: ${text}, buckets: 3) { lisql count { value } }`,
    );
    const rounded = (number) =>
      number === undefined || number === null ? null : Number(Number(number).toPrecision(SUM_DIGITS));
    const numberOf = new Map(items.map((key) => [key, rounded(this.reference.measureOf(measure, key))]));
    const byName = new Map(items.map((key) => [this.#nameOf(key), numberOf.get(key)]));
    for (const { lisql, measure: number } of named.nodes)
      same(rounded(number), byName.get(lisql), `${text} of ${lisql}`);

    const numbers = [...numberOf.values()].filter((number) => number !== null).sort((a, b) => a - b);
    const ends = [statistics.min, statistics.max].map((end) => rounded(end?.value));
    same([statistics.count, ...ends, statistics.exact], [numbers.length, numbers[0], numbers.at(-1), true], what);
    const sum = numbers.reduce((a, b) => a + b, 0);
    assert(Math.abs(statistics.sum - sum) <= 1e-9 * Math.max(1, ...numbers.map(Math.abs)), `sum of ${what}`);

    // Blank items have no name to tell their number by, and items that tie but for rounding may come either way.
    const inOrder = items.map((key) => [this.#nameOf(key), numberOf.get(key)]).filter(([name]) => name !== null);
    const rank = ([, number]) => (number === null ? Number.MAX_VALUE : descending ? -number : number);
    same(
      [sorted.nodes.length, namesOf(sorted).flatMap((name) => (name === null ? [] : [byName.get(name)]))],
      [items.length, inOrder.sort((a, b) => Math.sign(rank(a) - rank(b))).map(([, number]) => number)],
      `order by ${what}`,
    );
    same(
      ranges.reduce((total, { count }) => total + count.value, 0),
      numbers.length,
      `bars of ${what}`,
    );
    this.#eachCount(focused, ranges, 'bar');
  }

  async items(focused) {
    const place = await this.ask(focused, 'count { value exact } items(first: 5000) { nodes { lisql } complete }');
    if (!place.items.complete)
      throw Object.assign(new Error(`items of ${this.describe(focused)} are partial`), { code: 'PARTIAL' });
    const expected = this.itemsAt(focused).map(this.#nameOf);
    same(
      place.items.nodes.map(({ lisql }) => lisql),
      expected,
      `items of ${this.describe(focused)}`,
    );
    same(
      [place.count, place.items.complete],
      [{ value: expected.length, exact: true }, true],
      `count of ${this.describe(focused)}`,
    );
    return expected.length;
  }

  async facets(focused) {
    const { facets, others } = await this.ask(
      focused,
      `facets(kinds: [CLASS, PROPERTY, INVERSE], first: 500) { ${COUNTS} } others: facets(kinds: [VARIABLE, CLOSURE]) { ${COUNTS} }`,
    );
    this.#sameCounts(focused, facets, this.#facetsAlong([]), 'facets');
    this.#eachCount(focused, others.nodes, 'facet');
  }

  /** All that hangs under one chain. */
  async box(focused, chain) {
    const { feature } = await this.ask(
      focused,
      `feature(lisql: ${JSON.stringify(print(along(chain), this.names))}) {
        lisql count { value } values(first: 5000) { ${COUNTS} } facets(first: 500) { ${COUNTS} } narrower { ${COUNTS} }
        roots: values(roots: true, first: 3) { nodes { lisql count { value } narrower { ${COUNTS} } } } ranges(buckets: 3) { lisql count { value } }
      }`,
    );
    if (!feature)
      return same(
        0,
        this.countAfter(focused, along(chain)),
        `count of ${print(along(chain), this.names)} at ${this.describe(focused)}`,
      );
    const terms = [...this.reference.nodes.values()].filter(({ termType }) => termType !== 'BlankNode');
    this.#sameCounts(
      focused,
      feature.values,
      terms.map((term) => along(chain, named(term))),
      'values',
    );
    this.#sameCounts(focused, feature.facets, this.#facetsAlong(chain), 'chain facets');
    const roots = feature.roots.nodes;
    this.#eachCount(
      focused,
      [
        feature,
        ...feature.narrower.nodes,
        ...feature.ranges,
        ...roots,
        ...roots.flatMap(({ narrower }) => narrower.nodes),
      ],
      'feature',
    );
  }

  async links(focused) {
    const { links, foci } = await this.ask(focused, 'links { kind focus } foci { safe }');
    const moves = nodesOf(focused.query).map((_, focus) => ({ kind: 'FOCUS', focus }));
    const hasItems = (step) => !obstacleTo(focused, step) && this.itemsAt(applyStep(focused, step)).length > 0;
    const controls = ['NAME', 'OR', 'NOT', 'MINUS', 'DELETE', 'DELETE_NOT', 'REVERSE'].map((kind) => ({
      kind,
      focus: null,
    }));
    const candidates =
      this.itemsAt(focused).length > 0
        ? [...moves.filter(({ focus }) => focus !== focusNumber(focused)), ...controls]
        : [];
    same(links, candidates.filter(hasItems), `links of ${this.describe(focused)}`);
    same(
      foci.map(({ safe }) => safe),
      moves.map(hasItems),
      `safe foci of ${this.describe(focused)}`,
    );
  }

  async repairs(focused) {
    const { repairs } = await this.ask(focused, 'repairs { target { lisql focus } }');
    same(repairs.length > 0, this.itemsAt(focused).length === 0, `whether ${this.describe(focused)} has repairs`);
    for (const { target } of repairs)
      assert(this.itemsAt(focusOn(this.read(target.lisql), target.focus)).length > 0, `${target.lisql} is empty`);
  }
}
