import { blank, termKey } from '../../rdf/terms.ts';
import { ANONYMOUS, type ClassExpression, type Role } from './axioms.ts';
import type { Path } from './engine/engine.ts';
import { pathKey } from './engine/rules.ts';
import type { Terms } from './engine/terms.ts';

/** Gives roles and class expressions their numbers. Expressions that are built alike get the same hidden class. */
export class Numbering {
  private readonly known = new WeakMap<ClassExpression, number>();

  constructor(
    private readonly terms: Terms,
    private readonly anything: number,
  ) {}

  pathOf({ iri, inverse }: Role): Path {
    const isAnonymous = iri.startsWith(ANONYMOUS);
    return {
      property: isAnonymous ? this.terms.idOf(blank(iri.slice(ANONYMOUS.length))) : this.terms.iri(iri),
      inverse,
    };
  }

  classOf(expression: ClassExpression): number {
    const id = this.known.get(expression) ?? this.number(expression);
    this.known.set(expression, id);
    return id;
  }

  /** The classes of the expressions, each once and in order, without the class of everything. */
  conditionsOf(expressions: readonly ClassExpression[]): number[] {
    return ordered(expressions.map((one) => this.classOf(one))).filter((id) => id !== this.anything);
  }

  hidden(kind: string, ...parts: (string | number)[]): number {
    return this.terms.hidden(`class ${kind} ${parts.join(' ')}`);
  }

  private number(of: ClassExpression): number {
    switch (of.kind) {
      case 'thing':
        return this.anything;
      case 'named':
        return this.terms.iri(of.iri);
      case 'literal':
        return this.hidden(of.kind);
      case 'datatype':
        return this.hidden(of.kind, of.iri);
      case 'other':
        return this.hidden(of.kind, of.key);
      case 'bounded': {
        const bounds = of.bounds.map(({ iri, limit }) => [iri, termKey(limit)]);
        return this.hidden(of.kind, this.classOf(of.base), JSON.stringify(bounds));
      }
      case 'and': {
        const conditions = this.conditionsOf(of.operands);
        return conditions.length > 1 ? this.hidden(of.kind, conditions.join()) : (conditions[0] ?? this.anything);
      }
      case 'or': {
        const choices = ordered(of.operands.map((one) => this.classOf(one)));
        return choices.includes(this.anything) ? this.anything : this.hidden(of.kind, choices.join());
      }
      case 'oneOf':
        return this.hidden(of.kind, ordered(of.terms.map((term) => this.terms.idOf(term))).join());
      case 'value':
        return this.number(asSomeValue(of));
      case 'self':
        return this.hidden(of.kind, this.pathOf(of.role).property);
      default:
        return this.hidden(of.kind, pathKey(this.pathOf(of.role)), this.classOf(of.filler));
    }
  }
}

/** To have a value is to have some value in the class of just that one. */
export function asSomeValue({ role, term }: ClassExpression & { kind: 'value' }): ClassExpression & { kind: 'some' } {
  return { kind: 'some', role, filler: { kind: 'oneOf', terms: [term] } };
}

const ordered = (ids: number[]): number[] => [...new Set(ids)].sort((a, b) => a - b);
