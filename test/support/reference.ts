// The meaning of LISQL, computed directly and slowly. It shares only the syntax tree with the product.
import { termKey } from '../../src/rdf/terms.ts';
import { measureOf, passesWhere } from './reference-measures.ts';
import { compares, containsWords, startsDuring } from './reference-values.ts';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';

const iriKey = (iri) => `1${iri}`;

export const localName = (iri) => decodeURIComponent(iri.split(/[/#]/).at(-1)).replaceAll('_', ' ');

function closure(starts, step) {
  const seen = new Set(starts);
  for (const node of seen) for (const next of step(node)) seen.add(next);
  return seen;
}

export class Reference {
  /** Each node by its key. */
  nodes = new Map();
  #links = new Map();
  #steps = new Map();

  constructor(triples, hierarchies = true) {
    this.triples = triples;
    this.hierarchies = hierarchies;
    const add = (key, value) => this.#links.set(key, [...(this.#links.get(key) ?? []), value]);
    for (const [subject, predicate, object] of triples) {
      const [s, o] = [termKey(subject), termKey(object)];
      this.nodes.set(s, subject).set(o, object);
      add(`>${predicate.value} ${s}`, o);
      add(`<${predicate.value} ${o}`, s);
      add(`* ${s}`, o);
    }
  }

  objects = (node, predicate) => this.#links.get(`>${predicate} ${node}`) ?? [];
  subjects = (node, predicate) => this.#links.get(`<${predicate} ${node}`) ?? [];

  below(iri, link) {
    return closure([iriKey(iri)], (node) => (this.hierarchies ? this.subjects(node, RDFS + link) : []));
  }

  /** The keys of the items at the node that the child positions lead to. */
  items(query, path = []) {
    const found = new Set();
    for (const x of this.nodes.keys()) {
      for (const match of this.#matches(query, x, { bound: {}, negations: [] }, path)) {
        if (!found.has(match.item) && this.#survives(match)) found.add(match.item);
        if (path.length === 0 && found.has(x)) break;
      }
    }
    return [...found].sort();
  }

  #survives({ bound, negations }) {
    return negations.every(([query, x]) => {
      for (const match of this.#matches(query, x, { bound, negations: [] })) if (this.#survives(match)) return false;
      return true;
    });
  }

  /** `path` leads to the focus if that is at or below this node. */
  *#matches(query, x, given, path) {
    const match = path?.length === 0 ? { ...given, item: x } : given;
    const toChild = (position) => (path?.[0] === position ? path.slice(1) : undefined);
    const isAbove = path?.length > 0;
    if (query.kind === 'variable') {
      if ((match.bound[query.name] ?? x) === x) yield { ...match, bound: { ...match.bound, [query.name]: x } };
    } else if (query.kind === 'not') {
      if (isAbove) yield* this.#matches(query.operand, x, match, toChild(0));
      else yield { ...match, negations: [...match.negations, [query.operand, x]] };
    } else if (query.kind === 'or') {
      for (const [i, operand] of query.operands.entries()) {
        if (!isAbove || path[0] === i) yield* this.#matches(operand, x, match, toChild(i));
      }
    } else if (query.kind === 'and') {
      yield* this.#all(
        query.operands.map((operand, i) => [operand, x, toChild(i)]),
        match,
      );
    } else if (query.qualifier) {
      for (const [statement, y] of this.#statements(x, query.property)) {
        yield* this.#all(
          [
            [query.qualifier, statement, toChild(0)],
            [query.operand, y, toChild(1)],
          ],
          match,
        );
      }
    } else if (query.kind === 'restriction') {
      for (const y of this.follow(x, query.property)) yield* this.#matches(query.operand, y, match, toChild(0));
    } else if (this.#holds(query, x)) yield match;
  }

  *#all([first, ...rest], match) {
    if (!first) yield match;
    else for (const next of this.#matches(first[0], first[1], match, first[2])) yield* this.#all(rest, next);
  }

  #holds(query, x) {
    const term = this.nodes.get(x);
    switch (query.kind) {
      case 'any':
        return true;
      case 'term':
        return x === termKey(query.term);
      case 'class':
        return this.objects(x, `${RDF}type`).some((type) => this.below(query.iri, 'subClassOf').has(type));
      case 'compare':
        return compares(term, query.operator, query.bound);
      case 'range':
        return compares(term, '>=', query.low) && compares(term, '<=', query.high);
      case 'during':
        return startsDuring(term, query);
      case 'called':
        return this.#namesOf(x).some((name) => containsWords(name, query.words));
      case 'where':
        return passesWhere(query, x, this);
      case 'match':
        return term.termType === 'Literal' && new RegExp(query.pattern, 'u').test(term.value);
      default: {
        const plain = (text) => text.normalize('NFC').toLowerCase();
        const words = plain(query.words).split(/\s+/);
        const values = (this.#links.get(`* ${x}`) ?? []).map((key) => this.nodes.get(key));
        return values.some(
          (one) => one.termType === 'Literal' && words.every((word) => plain(one.value).includes(word)),
        );
      }
    }
  }

  termOf = (key) => this.nodes.get(key);
  measureOf = (measure, x) => measureOf(measure, x, this);

  /** The distinct pairs of a marked node and the node before it, in the matches of x. A marked class has no variables. */
  marks({ query, path }, x) {
    const pairs = this.#marked(query, path, [x, x]);
    return [...new Map(pairs.map((pair) => [JSON.stringify(pair), pair])).values()];
  }

  #marked(query, [position, ...rest], [holder, x]) {
    if (position === undefined) return this.#isA(query, x) ? [[holder, x]] : [];
    if (query.kind === 'and') {
      const othersHold = query.operands.every((operand, i) => i === position || this.#isA(operand, x));
      return othersHold ? this.#marked(query.operands[position], rest, [holder, x]) : [];
    }
    if (!query.qualifier)
      return [...this.follow(x, query.property)].flatMap((y) => this.#marked(query.operand, rest, [x, y]));
    const parts = [query.qualifier, query.operand];
    return this.#statements(x, query.property)
      .filter((ends) => this.#isA(parts[1 - position], ends[1 - position]))
      .flatMap((ends) => this.#marked(parts[position], rest, [x, ends[position]]));
  }

  #isA(query, x) {
    return [...this.#matches(query, x, { bound: {}, negations: [] })].some((match) => this.#survives(match));
  }

  /** The texts of its `rdfs:label`s, which is the only label property in the graphs of the tests. */
  labelsOf(x) {
    const values = this.objects(x, `${RDFS}label`).map((key) => this.nodes.get(key));
    return values.filter(({ termType }) => termType === 'Literal').map(({ value }) => value);
  }

  /** The distinct pairs of a value and the node that holds it, along a chain without variables. */
  pairs(starts, chain) {
    let pairs = starts.map((x) => [undefined, x]);
    for (const link of chain) {
      const holders = new Set(pairs.map(([, value]) => value));
      pairs = [...holders].flatMap((holder) => [...this.#across(holder, link)].map((value) => [holder, value]));
    }
    return pairs;
  }

  #across(x, { property, qualifier }) {
    if (!qualifier) return this.follow(x, property);
    const allowed = this.items(qualifier);
    return new Set(this.#statements(x, property).flatMap(([statement, y]) => (allowed.includes(statement) ? [y] : [])));
  }

  #namesOf(x) {
    const { termType, value } = this.nodes.get(x);
    if (termType === 'Literal') return [value];
    return termType === 'BlankNode' ? this.labelsOf(x) : [...this.labelsOf(x), localName(value)];
  }

  follow(x, { iri, direction, opt, trans }) {
    const key = [x, iri, direction, opt, trans].join(' ');
    if (!this.#steps.has(key)) {
      const predicates =
        iri === `${RDF}type` ? [iri] : [...this.below(iri, 'subPropertyOf')].map((one) => one.slice(1));
      const step = (node) =>
        predicates.flatMap((predicate) => [
          ...(direction === 'inverse' ? [] : this.objects(node, predicate)),
          ...(direction === 'forward' ? [] : this.subjects(node, predicate)),
        ]);
      this.#steps.set(key, new Set([...(opt ? [x] : []), ...(trans ? closure(step(x), step) : step(x))]));
    }
    return this.#steps.get(key);
  }

  #statements(x, { iri, direction }) {
    const ends = (near, far) =>
      this.subjects(x, RDF + near)
        .filter((statement) => this.objects(statement, `${RDF}predicate`).includes(iriKey(iri)))
        .flatMap((statement) => this.objects(statement, RDF + far).map((y) => [statement, y]));
    return [
      ...(direction === 'inverse' ? [] : ends('subject', 'object')),
      ...(direction === 'forward' ? [] : ends('object', 'subject')),
    ];
  }
}
