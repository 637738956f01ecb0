import { Parser } from 'n3';
import type { Store } from 'oxigraph';
import { uniqueBy } from '../../collections.ts';
import { nTriplesOf } from '../../rdf/n-triples.ts';
import { blank, iri, literal, type Term, tagged } from '../../rdf/terms.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import { askText, axiomsQuery, updateText } from '../../sparql/rule-queries.ts';
import * as q from '../../sparql/syntax.ts';
import { toText } from '../../sparql/text.ts';
import { isWritable } from '../../sparql/writable.ts';
import type { Statement } from './expressions.ts';
import { AXIOM_VOCABULARY, readAxioms } from './read-axioms.ts';
import { along, type Demand, type Rule, RuleSet, SAME_AS, WITNESS_OF } from './rules.ts';

export interface OwlOptions {
  /** How long a chain of witnesses may be; 0 for none. */
  readonly witnesses: number;
}

const DEPTH = 'urn:lisql-gateway:witness-depth';

const N_TRIPLES = 'application/n-triples';

/** Adds to the triples what their ontology entails. Returns what the operator should know. */
export async function materialize(triples: TripleTable, options: OwlOptions): Promise<string[]> {
  const { Store, defaultGraph } = await import('oxigraph');
  const store = new Store();
  store.load([...nTriplesOf(triples)], { format: N_TRIPLES, no_transaction: true, lenient: true });
  const unused = saturate(store, options);
  triples.truncate(0);
  const entailed = new Parser().parse(store.dump({ format: N_TRIPLES, from_graph_name: defaultGraph() }));
  for (const { subject, predicate, object } of entailed) triples.add(subject as Term, predicate.value, object as Term);
  return unused.map((axiom) => `Axiom not used: ${axiom}`);
}

/** Returns the axioms, or parts of them, that had no effect. */
function saturate(store: Store, { witnesses }: OwlOptions): string[] {
  const statements = statementsIn(store);
  const isUsable = ({ subject, object }: Statement) =>
    [subject, object].every((term) => term.termType === 'BlankNode' || isWritable(term));
  const { rules, demands, unused } = new RuleSet(readAxioms(statements.filter(isUsable)), witnesses > 0);
  const saturation = new Saturation(store, rules);
  saturation.run();
  for (let depth = 1; depth <= witnesses; depth++) {
    const served = demands.filter((demand, index) => {
      if (!addWitnesses(store, demand, index, depth)) return false;
      // What the new witnesses entail may meet the next demand.
      saturation.run([demand.role.iri, WITNESS_OF]);
      return true;
    });
    if (served.length === 0) break;
  }
  for (const mark of [WITNESS_OF, DEPTH]) {
    const marked = [q.triple(q.variable('x'), mark, q.variable('y'))];
    store.update(updateText('delete', marked, marked));
  }
  const malformed = statements
    .filter((one) => !isUsable(one))
    .map(({ subject, object }) => `${subject.value} … ${object.value} (a malformed IRI)`);
  return [...[...unused].sort(), ...malformed];
}

function statementsIn(store: Store): Statement[] {
  const rows = store.query(toText(axiomsQuery(AXIOM_VOCABULARY, true))) as Map<string, Term>[];
  const copy = (term: Term | undefined): Term => {
    if (term?.termType !== 'Literal') return (term?.termType === 'BlankNode' ? blank : iri)(term?.value ?? '');
    return term.language ? tagged(term.value, term.language) : literal(term.value, term.datatype.value);
  };
  return rows.map((row) => ({
    subject: copy(row.get('item')),
    predicate: copy(row.get('key')).value,
    object: copy(row.get('other')),
  }));
}

/** One witness for each individual: a shared one would make strangers meet when a query crosses the property backwards. */
function addWitnesses(store: Store, { body, x, role, isMet }: Demand, index: number, depth: number): boolean {
  const witness = q.variable('witness');
  const isTooDeep = q.exists([q.triple(x, DEPTH, q.integer(depth))]);
  const lacking = [...body, q.filter(q.negate(q.some(q.call('isliteral', x), isTooDeep, isMet)))];
  if (!store.query(askText(lacking))) return false;
  const facts = [
    q.triple(...along(x, role, witness)),
    q.triple(witness, WITNESS_OF, q.integer(index)),
    q.triple(witness, DEPTH, q.integer(depth)),
  ];
  store.update(
    updateText('insert', facts, [
      q.subquery(q.select([x], lacking, { distinct: true })),
      q.bind(q.call('bnode'), witness),
    ]),
  );
  return true;
}

interface CompiledRule {
  readonly ask: string;
  readonly update: string;
  readonly body: string;
  /** The property or class that it adds to; undefined for any. */
  readonly writes: string | undefined;
  readonly readsAll: boolean;
}

/** Runs rules to their fixed point. A rule runs again only after something that it reads has grown. */
class Saturation {
  private readonly rules: CompiledRule[];

  constructor(
    private readonly store: Store,
    rules: readonly Rule[],
  ) {
    this.rules = uniqueBy(rules.map(compile), ({ update }) => update);
  }

  /** From all rules, or from those that read one of the `changed` properties. */
  run(changed?: readonly string[]): void {
    const pending = new Set(changed?.flatMap((name) => this.readersOf(name)) ?? this.rules);
    for (const rule of pending) {
      pending.delete(rule);
      if (!this.store.query(rule.ask)) continue;
      this.store.update(rule.update);
      for (const reader of this.readersOf(rule.writes)) pending.add(reader);
    }
  }

  private readersOf(name: string | undefined): CompiledRule[] {
    return this.rules.filter(({ body, readsAll }) => name === undefined || readsAll || body.includes(`<${name}>`));
  }
}

function compile({ body, head }: Rule): CompiledRule {
  const [subject, predicate, object] = head;
  const fact = q.triple(...head);
  const verb = typeof predicate === 'string' ? iri(predicate) : predicate;
  const isTrivial = q.all(q.call('sameterm', verb, iri(SAME_AS)), q.call('sameterm', subject, object));
  const where = [...body, q.filter(q.negate(q.some(q.call('isliteral', subject), isTrivial, q.exists([fact]))))];
  const text = askText(body);
  const isTyping = predicate === rdf.type && !q.isVariable(object);
  return {
    ask: askText(where),
    update: updateText('insert', [fact], where),
    body: text,
    writes: isTyping ? object.value : typeof predicate === 'string' && predicate !== rdf.type ? predicate : undefined,
    readsAll: text.includes(`<${SAME_AS}>`) || text.includes(`<${rdf.type}> ?`),
  };
}
