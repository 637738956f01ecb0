import { getOrCreate, groupBy } from '../../collections.ts';
import { GatewayError } from '../../errors.ts';
import { membersOfUnion } from '../../lisql/property-union.ts';
import { variable as lisqlVariable, type Property, type Query, type Restriction } from '../../lisql/tree.ts';
import { labelPathsOf } from '../../rdf/label-paths.ts';
import { iri, literal, type NamedTerm } from '../../rdf/terms.ts';
import { rdf, xsd } from '../../rdf/vocabulary.ts';
import { requiredWordsOf } from '../../words/search-words.ts';
import { NOTHING, type Node, type Variable, variable } from '../ast/syntax.ts';
import { EXPLICIT_STRING } from '../ast/text.ts';
import { isWritableIri } from '../ast/writable.ts';
import { type Construct, type Dialect, refusalOf } from '../dialects/dialect.ts';
import { isFiniteNumber, numberSpellings } from '../dialects/merged-numbers.ts';
import { isPlainTime } from '../dialects/stored-values.ts';
import { indexedPieces } from '../dialects/text-index.ts';
import { matchesItself } from '../expressions/term-tests.ts';
import { wordsIn } from '../expressions/word-patterns.ts';
import { ALL_NODES, across, among, type Candidates } from './candidates.ts';
import type { Context } from './context.ts';
import { type Atom, COST, edge, type Formula, isNode, isOneOf, passes } from './formula.ts';
import { checkAlternatives, lowerWhere } from './measures.ts';

/**
 * Says in first-order atoms what LISQL says of a node. One instance numbers the variables of one SPARQL query.
 * Each restriction gets a new variable for its value. If Musical is a subclass of Film:
 *
 *   a Film and director : not died : ?
 *   ?item rdf:type ?x1,  ?x1 in (Film, Musical),  ?item director ?x2,  not (?x2 died ?x3)
 */
export class Lowering {
  constructor(
    readonly context: Context,
    private readonly variables = { count: 0, byName: new Map<string, Variable>() },
  ) {}

  /** For a part of the same query that is written in another dialect. */
  inDialect(dialect: Dialect): Lowering {
    return new Lowering({ ...this.context, dialect }, this.variables);
  }

  fresh(): Variable {
    return variable(`x${++this.variables.count}`);
  }

  /** A LISQL variable that is lowered to this SPARQL one. No parsed variable has a space in its name. */
  standingFor(own: Variable): Query {
    const name = `the ${own.value}`;
    this.variables.byName.set(name, own);
    return lisqlVariable(name);
  }

  /** The formula need be right only where x is among the candidates. */
  holds(query: Query, x: Node, candidates: Candidates = ALL_NODES): Formula {
    this.require(constructsOf(query));
    switch (query.kind) {
      case 'any':
        return [];
      case 'variable':
        return [{ kind: 'same', nodes: [x, getOrCreate(this.variables.byName, query.name, () => this.fresh())] }];
      case 'term':
        return this.oneOf(x, [query.term]);
      case 'class':
        return this.instance(x, query.iri);
      case 'compare':
      case 'range':
      case 'match':
      case 'during':
        return [passes(x, query)];
      case 'about':
        return this.about(x, query.words);
      case 'called':
        return either(this.called(x, wordsIn(query.words, 'accents')));
      case 'keyword':
        return this.keyword(x, query.words);
      case 'where':
        return lowerWhere(this, query, x, candidates);
      case 'restriction':
        return this.restriction(x, query, candidates);
      case 'not':
        if (query.operand.kind === 'where') return lowerWhere(this, query.operand, x, candidates, false);
        return [{ kind: 'not', body: this.holds(query.operand, x, candidates) }];
      case 'and':
        return query.operands.flatMap((operand, i) => {
          const others = () => query.operands.toSpliced(i, 1);
          return this.holds(operand, x, among(candidates, others));
        });
      case 'or': {
        checkAlternatives(query.operands, this.context.dialect);
        const terms = query.operands.flatMap((operand) => (operand.kind === 'term' ? [operand.term] : []));
        const others = query.operands
          .filter(({ kind }) => kind !== 'term')
          .map((operand) => this.holds(operand, x, candidates));
        return either(terms.length > 0 ? [this.oneOf(x, terms), ...others] : others);
      }
    }
  }

  /** What the argument `search` finds: what is `called` so, and a blank node by what it points to. */
  found(x: Node, search: string): Formula {
    const words = wordsIn(search, 'accents');
    if (words.length === 0) return [];
    this.require(constructsOf({ kind: 'called', words: search }));
    const described = words.flatMap((word): Formula => {
      const value = this.fresh();
      return [{ kind: 'triple', nodes: [x, this.fresh(), value] }, ...either(this.called(value, [word]))];
    });
    return either([...this.called(x, words), [passes(x, { kind: 'blank' }), ...described]]);
  }

  /** The ways to have all the words in one name: the node's own text, its local name, or a label. */
  private called(x: Node, words: readonly string[]): Formula[] {
    const holdsWords = (text: Node) => passes(text, { kind: 'words', words, leniency: 'accents' });
    const byText = groupBy(labelPathsOf(this.context.vocabulary), ({ text }) => text);
    const labelled = [...byText].map(([textProperty, paths]) => {
      const iris = paths.map((path) => path.property);
      const label = this.fresh();
      if (!textProperty) return [edge(x, { iris }, label), holdsWords(label)];
      const text = this.fresh();
      return [edge(x, { iris }, label), edge(label, { iris: [textProperty] }, text), holdsWords(text)];
    });
    return [either([[holdsWords(x)], [passes(x, { kind: 'localName', words })]]), ...labelled];
  }

  oneOf(x: Node, terms: readonly NamedTerm[], cost = COST.constant): Formula {
    const { dialect } = this.context;
    const exact = terms.filter((term) => matchesItself(term, dialect)).flatMap((term) => this.spellings(term));
    const spelled = terms.filter((term) => !matchesItself(term, dialect));
    const branches: Formula[] = spelled.length > 0 ? [this.spelled(x, spelled, cost)] : [];
    if (exact.length > 0) branches.unshift([isOneOf(x, exact, cost)]);
    return either(branches);
  }

  step(x: Node, property: Property, y: Node): Formula {
    const { iri: name, direction, opt, trans } = property;
    const withThoseBelow = (one: string) =>
      one === this.context.vocabulary.type ? one : this.context.subproperties(one);
    const iris = [...new Set(membersOfUnion(name).flatMap(withThoseBelow))];
    const from = direction === 'inverse' ? y : x;
    const to = direction === 'inverse' ? x : y;
    const both = direction === 'both';
    const depth = this.context.walked?.depthOf(property);
    if (iris.every(isWritableIri))
      return [edge(from, { iris, both, opt, trans, depth }, to), ...(opt ? [isNode(y)] : [])];
    if (opt || trans) {
      throw new GatewayError(
        'BAD_ARGUMENT',
        `"opt" and "trans" need a property with a valid IRI, unlike ${JSON.stringify(name)}.`,
      );
    }
    const predicate = this.fresh();
    const link = (a: Node, b: Node): Formula => [{ kind: 'triple', nodes: [a, predicate, b] }];
    return [...either(both ? [link(x, y), link(y, x)] : [link(from, to)]), ...this.oneOf(predicate, iris.map(iri))];
  }

  /** Throws if the engine gets one of them wrong. */
  require(constructs: readonly Construct[]): void {
    const refused = constructs.find((construct) => this.context.dialect.refused.includes(construct));
    if (refused && !this.context.forPeople) throw new GatewayError('ENDPOINT_ERROR', refusalOf([refused]));
  }

  private spelled(x: Node, terms: readonly NamedTerm[], cost: number): Formula {
    const test = passes(x, { kind: 'spelled', terms });
    if (this.context.dialect.termIdentity || !terms.every(isPlainTime)) return [test];
    // The engine's index finds the equal values, and the test then picks among those few. With a second term in the
    // list, no rewrite puts a constant in the place of the variable that the test must read.
    return [isOneOf(x, [...terms, NOTHING], cost), test];
  }

  private spellings(term: NamedTerm): NamedTerm[] {
    if (!this.context.dialect.numberTypes && isFiniteNumber(term)) return numberSpellings(term);
    const isString = term.termType === 'Literal' && term.datatype.value === xsd.string;
    return isString && !this.context.dialect.plainStrings ? [term, literal(term.value, EXPLICIT_STRING)] : [term];
  }

  private instance(x: Node, name: string): Formula {
    const { type, subClassOf } = this.context.vocabulary;
    const stated = this.fresh();
    const typed: Atom = { ...edge(x, { iris: [type] }, stated), cost: COST.class };
    const listed = this.context.subclasses(name);
    if (listed) return [typed, ...this.oneOf(stated, listed.map(iri), COST.class)];
    const top = this.fresh();
    const below = { ...edge(stated, { iris: [subClassOf], opt: true, trans: true }, top), cost: COST.class };
    return [typed, below, ...this.oneOf(top, [iri(name)], COST.class)];
  }

  /** Only some of its members: SPARQL has no typos or stems, so one name or string must have all the words as spelled. */
  private about(x: Node, search: string): Formula {
    const words = wordsIn(requiredWordsOf(search).join(' '), 'accents');
    if (words.length === 0) return this.oneOf(x, []);
    const text = this.fresh();
    const hasText: Formula = [
      { kind: 'triple', nodes: [x, this.fresh(), text] },
      passes(text, { kind: 'words', words, leniency: 'accents' }),
    ];
    return either([...this.called(x, words), hasText]);
  }

  private keyword(x: Node, search: string): Formula {
    const text = this.fresh();
    const { dialect, textIndex, noiseWords } = this.context;
    const pieces = (dialect.textIndex ? indexedPieces(search, textIndex) : []).filter((word) => !noiseWords?.has(word));
    return [
      pieces.length > 0
        ? { kind: 'indexed', nodes: [x, text], words: pieces }
        : { kind: 'triple', nodes: [x, this.fresh(), text] },
      passes(text, { kind: 'words', words: wordsIn(search, 'case'), leniency: 'case' }),
    ];
  }

  private restriction(x: Node, query: Restriction, candidates: Candidates): Formula {
    const { property, qualifier, operand } = query;
    const equivalent = property.trans && this.context.walked?.equivalentOf(query);
    if (equivalent) return this.holds(equivalent, x);
    const y = this.fresh();
    if (!qualifier) return [...this.step(x, property, y), ...this.holds(operand, y, across(candidates, query))];
    const statement = this.fresh();
    const predicate = this.fresh();
    const ends = (subject: Node, object: Node): Formula => [
      edge(statement, { iris: [rdf.subject] }, subject),
      edge(statement, { iris: [rdf.object] }, object),
    ];
    return [
      ...either({ forward: [ends(x, y)], inverse: [ends(y, x)], both: [ends(x, y), ends(y, x)] }[property.direction]),
      { ...edge(statement, { iris: [rdf.predicate] }, predicate), cost: COST.class },
      ...this.oneOf(predicate, [iri(property.iri)]),
      ...this.holds(qualifier, statement),
      ...this.holds(operand, y),
    ];
  }
}

/** What the query's top node needs of the engine. */
function constructsOf(query: Query): Construct[] {
  switch (query.kind) {
    case 'not':
      return ['negation'];
    case 'or':
      return query.operands.every(({ kind }) => kind === 'term') ? [] : ['alternatives'];
    case 'restriction':
      return query.property.opt ? ['alternatives'] : [];
    case 'match':
    case 'keyword':
      return ['patterns'];
    case 'about':
    case 'called':
      return ['patterns', 'alternatives'];
    default:
      return [];
  }
}

function either(branches: readonly Formula[]): Formula {
  return branches.length === 1 ? branches.flat() : [{ kind: 'or', branches }];
}
