import { getOrCreate } from '../../collections.ts';
import type { Literal } from '../../rdf/terms.ts';
import type { Engine } from './engine/engine.ts';
import { literalValue, type Value, valueKey } from './values.ts';

/** Puts literals into the hidden classes that stand for datatypes, bounds and listed values. */
export class LiteralClasses {
  private readonly tests = new Map<number, (value: Value) => boolean>();
  private readonly byValue = new Map<string, Set<number>>();

  constructor(private readonly engine: Engine) {}

  addTest(of: number, test: (value: Value) => boolean): void {
    this.tests.set(of, test);
  }

  /** Every literal with this value is in the class, however it is written. */
  addValue(of: number, literal: Literal): void {
    getOrCreate(this.byValue, valueKey(literalValue(literal)), () => new Set()).add(of);
  }

  async fill(): Promise<void> {
    const { engine, tests, byValue } = this;
    const { terms, slicer } = engine;
    if (tests.size === 0 && byValue.size === 0) return;
    for (let id = 0; id < terms.size; id++) {
      if (slicer.isDue(1 + tests.size)) await slicer.pause();
      if (!terms.isLiteral(id)) continue;
      const value = literalValue(terms.termOf(id) as Literal);
      for (const [of, test] of tests) if (test(value)) engine.include(id, of);
      for (const of of byValue.get(valueKey(value)) ?? []) engine.include(id, of);
    }
  }
}
