// Checks what a gateway says of a place against the reference evaluator.
import assert from 'node:assert/strict';
import { along } from '../../src/lisql/chain.ts';
import { focusNumber, focusOn } from '../../src/lisql/focus.ts';
import { parse } from '../../src/lisql/parser.ts';
import { print, printTerm } from '../../src/lisql/printer.ts';
import { applyStep, obstacleTo } from '../../src/lisql/transform.ts';
import { instanceOf, named, nodesOf, property, restriction } from '../../src/lisql/tree.ts';
import { COUNTS, countsOf } from './gateways.ts';

const same = (actual, expected, what) =>
  assert.equal(`${what}: ${JSON.stringify(actual)}`, `${what}: ${JSON.stringify(expected)}`);
const sorted = (object) => Object.entries(object).sort();

export class Comparison {
  constructor(gateway, reference) {
    this.gateway = gateway;
    this.reference = reference;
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

  async items(focused) {
    const place = await this.ask(focused, 'count { value exact } items(first: 5000) { nodes { lisql } complete }');
    const expected = this.itemsAt(focused).map((key) =>
      key[0] === '3' ? null : printTerm(this.reference.nodes.get(key), this.names),
    );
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
