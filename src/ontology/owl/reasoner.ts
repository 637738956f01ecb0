import { readableName, type Term } from '../../rdf/terms.ts';
import { OWL, XSD } from '../../rdf/vocabulary.ts';
import type { Statement } from './axioms.ts';
import type { Engine } from './engine/engine.ts';
import { FIRST_ROW, NO_ROW } from './engine/rows.ts';
import { Rules } from './engine/rules.ts';
import { Expressions } from './expressions.ts';
import { Hierarchies } from './hierarchies.ts';
import { AXIOM_PREDICATES, AXIOM_VOCABULARY, axiomsOf } from './read-axioms.ts';
import { Translation } from './translate.ts';
import { UnusedAxioms } from './unused.ts';
import { Witnesses } from './witnesses.ts';

/** Reads the axioms among an engine's facts and runs their rules, and again as long as that entails further axioms. */
export class Reasoner {
  private readonly rules: Rules;
  private readonly hierarchies: Hierarchies;
  private readonly witnesses: Witnesses;
  private readonly translation: Translation;
  private readonly axiomPredicates: ReadonlySet<number>;
  private readonly partPredicates: ReadonlySet<number>;
  private readonly axiomTypes: ReadonlySet<number>;
  /** The rows of the facts that are axioms, but for those that only repeat what the hierarchies know. */
  private readonly axiomRows: number[] = [];
  private nextUnseenRow = FIRST_ROW;
  private unused = new UnusedAxioms();

  constructor(
    private readonly engine: Engine,
    private readonly witnessDepth: number,
  ) {
    this.rules = new Rules(engine);
    this.hierarchies = new Hierarchies(engine, this.rules);
    this.witnesses = new Witnesses(engine, this.hierarchies, witnessDepth > 0);
    this.translation = new Translation(engine, this.rules, this.hierarchies, this.witnesses);
    const numbered = (iris: readonly string[]) => new Set(iris.map((iri) => engine.terms.iri(iri)));
    this.axiomPredicates = numbered(AXIOM_PREDICATES);
    this.partPredicates = numbered(AXIOM_VOCABULARY.predicates);
    this.axiomTypes = numbered(AXIOM_VOCABULARY.types.filter((type) => type !== `${OWL}Class`));
  }

  /** Returns notices on the axioms that had no effect. */
  async run(): Promise<string[]> {
    await this.saturate();
    for (let depth = 0; depth < this.witnessDepth && (await this.witnesses.addLevel()); depth++) await this.saturate();
    return this.unused.notices();
  }

  private async saturate(): Promise<void> {
    const { engine } = this;
    do {
      if (await this.findAxioms()) await this.translateAxioms();
      await engine.run();
    } while (this.nextUnseenRow < engine.facts.end);
  }

  /** Looks through the facts that are new, and says whether any is an axiom or a part of one. */
  private async findAxioms(): Promise<boolean> {
    const { facts, terms, type, slicer } = this.engine;
    let found = false;
    while (this.nextUnseenRow < facts.end) {
      const row = this.nextUnseenRow++;
      const predicate = facts.predicates.get(row);
      const object = facts.objects.get(row);
      const isAxiom =
        predicate === type ? this.axiomTypes.has(object) || terms.isBlank(object) : this.axiomPredicates.has(predicate);
      if (isAxiom && !terms.isLiteral(facts.subjects.get(row))) this.axiomRows.push(row);
      found ||= isAxiom || this.partPredicates.has(predicate);
      if (slicer.isDue()) await slicer.pause();
    }
    return found;
  }

  /** All axioms are read, since a new fact may complete an old one. */
  private async translateAxioms(): Promise<void> {
    const { engine, rules, hierarchies, translation } = this;
    const knownRules = rules.size;
    const read = new Expressions((subject) => this.statementsAbout(subject));
    this.unused = new UnusedAxioms();
    for (const row of this.axiomRows) {
      const statement = this.statementAt(row);
      const { subject, predicate, object } = statement;
      for (const gap of new Set(axiomsOf(statement, read).flatMap((axiom) => translation.add(axiom)))) {
        this.unused.add(gap, () => `${read.show(subject)} ${readableName(predicate)} ${read.show(object)}`);
      }
      await engine.slicer.pauseIfDue();
    }
    await hierarchies.place();
    if (rules.size === knownRules) return;
    await translation.literalClasses.fill();
    await hierarchies.state();
    this.nextUnseenRow = engine.facts.end;
    engine.rewind();
  }

  /** What may define the term, in the order in which it was stated. */
  private statementsAbout(subject: Term): Statement[] {
    const { facts, terms } = this.engine;
    const statements: Statement[] = [];
    for (let row = facts.bySubject.first(terms.idOf(subject)); row !== NO_ROW; row = facts.bySubject.after(row)) {
      const predicate = facts.predicates.get(row);
      const isBound = () => terms.isIri(predicate) && terms.termOf(predicate).value.startsWith(XSD);
      if (this.partPredicates.has(predicate) || (subject.termType === 'BlankNode' && isBound())) {
        statements.push(this.statementAt(row));
      }
    }
    return statements.reverse();
  }

  private statementAt(row: number): Statement {
    const { facts, terms } = this.engine;
    return {
      subject: terms.termOf(facts.subjects.get(row)),
      predicate: terms.termOf(facts.predicates.get(row)).value,
      object: terms.termOf(facts.objects.get(row)),
    };
  }
}
