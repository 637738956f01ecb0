// Rewrites a query so that it matches no hidden triple. With `--hide pay`:
//
//   ?x <pay> ?y          ?x <urn:lisql-gateway:none> ?y
//   ?x ?p ?y             ?x ?p ?y  FILTER(?p != <pay>)
//   ?x <knows>* ?y       ?x <knows>* ?y  FILTER EXISTS { ?x stands in a triple that is not hidden }
//   ?s rdf:object ?y     ?s rdf:object ?y  OPTIONAL { ?s rdf:predicate ?h FILTER(?h = <pay>) }  FILTER(!BOUND(?h))
//
// It works on any query, and not on what the compiler is known to write. What it cannot make safe, it refuses.
import type { PropertyPath, Triple } from 'sparqljs';
import { GatewayError } from '../../errors.ts';
import type { Hidden, Spelling } from '../../rdf/hidden.ts';
import { iri } from '../../rdf/terms.ts';
import * as q from '../ast/syntax.ts';
import { generate, parse } from '../ast/text.ts';
import { isWritableIri } from '../ast/writable.ts';
import { isMagicProperty } from '../dialects/magic-properties.ts';
import { canStayPut, irisIn, isPath, matchesTriple } from './paths.ts';

export function withoutHidden(sparql: string, hidden: Hidden): string {
  return generate(new Guard(hidden).tree(parse(sparql)));
}

const refusal = (what: string) =>
  new GatewayError('NOT_APPLICABLE', `This gateway cannot follow ${what} through SPARQL.`);

class Guard {
  private variables = 0;

  constructor(private readonly hidden: Hidden) {}

  /** Finds the groups of patterns wherever they stand: in subqueries, in EXISTS, and in any expression. */
  tree<T>(node: T): T {
    if (typeof node !== 'object' || node === null || 'termType' in node) return node;
    if (Array.isArray(node)) return node.map((one) => this.tree(one)) as T;
    const { type } = node as Partial<q.Pattern>;
    if (type === 'service') throw refusal('a SERVICE');
    // The parser leaves out the braces around a lone pattern in a UNION or an EXISTS.
    if (type === 'bgp') return q.group(this.group([node as unknown as q.Pattern])) as T;
    const isGroup = (key: string) => key === 'where' || (key === 'patterns' && type !== 'union');
    return Object.fromEntries(
      Object.entries(node).map(([key, inner]) => [
        key,
        isGroup(key) ? this.group(inner as q.Pattern[]) : this.tree(inner),
      ]),
    ) as T;
  }

  /** Checks go at the end of the group, where they disturb neither the order of its joins nor an engine's hints. */
  private group(patterns: readonly q.Pattern[]): q.Pattern[] {
    const checks: q.Pattern[] = [];
    const guarded = patterns.flatMap((pattern) => {
      if (pattern.type !== 'bgp') return [this.tree(pattern)];
      return pattern.triples.map((triple) => {
        const alternatives = this.alternativesOf(triple);
        if (alternatives) return this.tree(alternatives);
        checks.push(...this.checksOf(triple, patterns));
        return q.triple(triple.subject as q.Node, this.predicate(triple.predicate), triple.object as q.Node);
      });
    });
    return [...guarded, ...checks];
  }

  private predicate(predicate: q.Predicate): q.Predicate {
    if (isPath(predicate)) {
      if (predicate.pathType === '!') throw refusal('a negated property set');
      return { ...predicate, items: predicate.items.map((item) => this.predicate(item)) } as PropertyPath;
    }
    if (predicate.termType === 'Variable') return predicate;
    if (isMagicProperty(predicate.value)) throw refusal(`<${predicate.value}>`);
    return this.hidden.properties.has(predicate.value) ? q.NOTHING : predicate;
  }

  /** A path has no place for a check between its steps, so one over a part of a statement is written without it. */
  private alternativesOf({ subject, predicate, object }: Triple): q.Pattern | undefined {
    if (!isPath(predicate)) return undefined;
    const part = irisIn(predicate).find((name) => this.hidden.spellings.some(({ parts }) => parts.includes(name)));
    if (part === undefined) return undefined;
    const [from, to] = [subject, object] as [q.Node, q.Node];
    const steps = predicate.items as q.Predicate[];
    if (predicate.pathType === '|') return q.union(steps.map((step) => [q.triple(from, step, to)]));
    if (predicate.pathType === '^') return q.group(steps.map((step) => q.triple(to, step, from)));
    throw refusal(`"opt" or "trans" over <${part}>`);
  }

  private checksOf(triple: Triple, group: readonly q.Pattern[]): q.Pattern[] {
    const { subject, predicate, object } = triple as { subject: q.Node; predicate: q.Predicate; object: q.Node };
    if (isPath(predicate)) {
      // A path of no steps matches every node, also one that stands in hidden triples only.
      const isFree = (end: q.Node) => q.isVariable(end) && !matchesTriple(group, end);
      return canStayPut(predicate) && isFree(subject) && isFree(object) ? [this.isNode(subject)] : [];
    }
    const { spellings } = this.hidden;
    if (predicate.termType === 'Variable') {
      const isVisible = q.filter(q.all(...[...this.hidden.properties].map((name) => compare('!=', predicate, name))));
      return [...spellings.flatMap((one) => this.isNoHiddenStatement(subject, one, predicate)), isVisible];
    }
    return spellings
      .filter(({ parts }) => parts.includes(predicate.value))
      .flatMap((one) => this.isNoHiddenStatement(subject, one));
  }

  /** With a variable for the property, the statement keeps its other triples. Not every engine gets NOT EXISTS right. */
  private isNoHiddenStatement(statement: q.Node, { predicate, parts }: Spelling, property?: q.Variable): q.Pattern[] {
    const spelled = this.fresh();
    const isHidden = q.some(...[...this.hidden.properties].map((name) => compare('=', spelled, name)));
    // Some engines never match an OPTIONAL whose filter reads a variable from outside, so the property is tested after it.
    const isOtherTriple = property ? q.all(...parts.map((part) => compare('!=', property, part))) : q.FALSE;
    return [
      q.optional([q.triple(statement, predicate, spelled), q.filter(isHidden)]),
      q.filter(q.some(q.negate(q.call('bound', spelled)), isOtherTriple)),
    ];
  }

  private isNode(node: q.Node): q.Pattern {
    const ways = [[q.triple(node, this.fresh(), this.fresh())], [q.triple(this.fresh(), this.fresh(), node)]];
    return q.filter(q.some(...ways.map((way) => q.exists(this.group(way)))));
  }

  private fresh(): q.Variable {
    return q.variable(`guard${++this.variables}`);
  }
}

function compare(operator: '=' | '!=', node: q.Variable, name: string): q.Expression {
  return isWritableIri(name) ? q.call(operator, node, iri(name)) : q.call(operator, q.call('str', node), name);
}
