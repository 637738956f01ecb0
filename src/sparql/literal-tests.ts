import { daysOf } from '../lisql/periods.ts';
import type { Comparison, During, LiteralTest } from '../lisql/tree.ts';
import { iri, type Literal, type NamedTerm } from '../rdf/terms.ts';
import { dayNumber, dayOf, hasNumericType } from '../rdf/values.ts';
import { xsd } from '../rdf/vocabulary.ts';
import type { Dialect } from './dialect.ts';
import type { Test } from './formula.ts';
import {
  all,
  call,
  cast,
  type Expression,
  FALSE,
  integer,
  isVariable,
  NOTHING,
  type Node,
  negate,
  some,
  TRUE,
} from './syntax.ts';

import { isWritable } from './writable.ts';

const FOR_LITERALS = ['compare', 'range', 'during', 'match', 'words'];

/** True or false of every term, never an error: under `not`, an error would count as false on both sides. */
export function testExpression(x: Node, test: Test, dialect: Dialect): Expression {
  if (x.termType === 'NamedNode' && FOR_LITERALS.includes(test.kind)) return FALSE;
  return opaque(check(x, test, dialect), dialect);
}

/** Virtuoso's optimiser drops a filter that it proves false, and runs out of stack on a long one, so it is not shown any. */
function opaque(condition: Expression, { soundOptimizer }: Dialect): Expression {
  return soundOptimizer || condition === TRUE || condition === FALSE
    ? condition
    : call('=', call('if', condition, integer(1), integer(0)), integer(1));
}

/** Keeps the optimiser from knowing that a subject is no literal. */
const disguised = (x: Node, { soundOptimizer }: Dialect): Expression =>
  soundOptimizer ? x : call('coalesce', x, integer(0));

function check(x: Node, test: Test, dialect: Dialect): Expression {
  const kindOf = disguised(x, dialect);
  const text = call('str', x);
  switch (test.kind) {
    case 'compare':
    case 'range':
      return all(call('isliteral', kindOf), comparison(x, test));
    case 'during':
      return all(call('isliteral', kindOf), startsDuring(x, test));
    case 'match':
      return all(call('isliteral', kindOf), matches(text, test.pattern, dialect));
    case 'words':
      return all(call('isliteral', kindOf), ...test.words.map((word) => call('contains', call('lcase', text), word)));
    case 'localName':
      return all(
        call('isiri', kindOf),
        ...test.words.map((word) => call('regex', call('lcase', text), inLastSegment(word))),
      );
    case 'spelled':
      return some(
        ...test.terms.map((term) =>
          all(call(term.termType === 'Literal' ? 'isliteral' : 'isiri', kindOf), spelled(x, term)),
        ),
      );
    case 'blank':
      return call('isblank', kindOf);
    case 'named':
      return negate(call('isblank', kindOf));
  }
}

/** Virtuoso takes a `sameTerm` for a fact even where it is only one alternative. */
export function sameExpression(a: Node, b: Node, dialect: Dialect): Expression {
  if (dialect.termIdentity) return call('sameterm', a, b);
  if (!isVariable(b)) return amongExpression(a, [b], dialect);
  return isVariable(a) ? call('=', a, b) : amongExpression(b, [a], dialect);
}

export function amongExpression(x: Node, terms: readonly NamedTerm[], dialect: Dialect): Expression {
  // Virtuoso makes a binding of a lone equation, and then trips over it in a UNION.
  if (!dialect.termIdentity) return call('in', x, terms.length > 1 ? [...terms] : [...terms, NOTHING]);
  if (terms.length > 1 && terms.every(({ termType }) => termType === 'NamedNode')) return call('in', x, [...terms]);
  return some(...terms.map((term) => call('sameterm', x, term)));
}

/** Virtuoso runs out of stack on a negated IN, or mistakes it for an equal one that is not negated. */
export function negation(condition: Expression, dialect: Dialect): Expression {
  if (dialect.soundOptimizer || !('operator' in condition)) return negate(condition);
  const negated = () => (condition.args as Expression[]).map((operand) => negation(operand, dialect));
  if (condition.operator === '&&') return some(...negated());
  if (condition.operator === '||') return all(...negated());
  if (condition.operator !== 'in') return negate(condition);
  const [x, terms] = condition.args as [Node, NamedTerm[]];
  const differs = (term: NamedTerm) =>
    term.termType === 'Literal'
      ? opaque(negate(all(call('isliteral', disguised(x, dialect)), call('=', x, term))), dialect)
      : call('!=', x, term);
  return all(...terms.filter((term) => term !== NOTHING).map(differs));
}

/** SUBSTR turns Virtuoso's bytes into characters, and the brackets keep it from taking `a|b` for plain text. */
function matches(text: Expression, pattern: string, { regex }: Dialect): Expression {
  return regex ? call('regex', text, pattern) : call('regex', call('substr', text, integer(1)), `(${pattern})`);
}

function inLastSegment(word: string): string {
  const forms = [word, encodeURIComponent(word.replace(/\p{Cs}/gu, '')).toLowerCase()];
  return `(${[...new Set(forms)].map((form) => form.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&')).join('|')})[^/#]*[/#]*$`;
}

function spelled(x: Node, term: NamedTerm): Expression {
  const sameText = call('=', call('str', x), term.value);
  if (term.termType === 'NamedNode') return sameText;
  const sameType = term.language
    ? call('=', call('lcase', call('lang', x)), term.language.toLowerCase())
    : call('=', call('str', call('datatype', x)), term.datatype.value);
  const sameValue = isWritable(term) && hasNumericType(term);
  return all(sameType, sameValue ? all(call('>=', x, term), call('<=', x, term)) : sameText);
}

function comparison(x: Node, test: Exclude<LiteralTest, { kind: 'match' | 'during' }>): Expression {
  const limits: [Comparison, Literal][] =
    test.kind === 'compare'
      ? [[test.operator, test.bound]]
      : [
          ['>=', test.low],
          ['<=', test.high],
        ];
  const within = (value: Expression) =>
    all(
      ...limits.map(([operator, bound]) => {
        const day = dayOf(bound);
        return call(operator, value, day ? integer(dayNumber(day)) : bound);
      }),
    );
  const text = call('str', x);
  const typed = (datatype: string) => call('=', call('datatype', x), iri(datatype));
  const digits = (pattern: string, parts: string) => cast(xsd.integer, call('replace', text, pattern, parts));
  const year = digits('^(-?[0-9]+).*$', '$1');
  if (limits.some(([, bound]) => dayOf(bound))) {
    const date = '^-?[0-9]+-([0-9][0-9])-([0-9][0-9]).*$';
    const day = call('+', call('*', year, integer(10_000)), digits(date, '$1$2'));
    return all(some(typed(xsd.date), typed(xsd.dateTime)), call('regex', text, date), within(day));
  }
  // Some engines take a boolean for a number, or NaN for the largest one.
  const isNumber = all(call('isnumeric', x), negate(typed(xsd.boolean)), call('!=', text, 'NaN'));
  return some(all(isNumber, within(x)), all(typed(xsd.gYear), call('regex', text, '^-?[0-9]+'), within(year)));
}

/** Computes `dayNumber` from the text, as an engine's own date functions would shift the time to UTC. */
function startsDuring(x: Node, test: During): Expression {
  const { first, last } = daysOf(test);
  const text = call('str', x);
  const digits = (pattern: string, parts: string) => cast(xsd.integer, call('replace', text, pattern, parts));
  const passesAs = (datatypes: readonly string[], pattern: string, monthAndDay: Expression) => {
    const day = call('+', call('*', digits(pattern, '$1'), integer(10_000)), monthAndDay);
    return all(
      some(...datatypes.map((datatype) => call('=', call('datatype', x), iri(datatype)))),
      call('regex', text, pattern),
      ...(Number.isFinite(first) ? [call('>=', day, integer(first))] : []),
      ...(Number.isFinite(last) ? [call('<=', day, integer(last))] : []),
    );
  };
  const date = '^(-?[0-9]+)-([0-9][0-9])-([0-9][0-9]).*$';
  const month = '^(-?[0-9]+)-([0-9][0-9]).*$';
  const firstOfMonth = call('+', call('*', digits(month, '$2'), integer(100)), integer(1));
  const firstOfJanuary = integer(dayNumber({ year: 0, month: 1, day: 1 }));
  return some(
    passesAs([xsd.date, xsd.dateTime, xsd.dateTimeStamp], date, digits(date, '$2$3')),
    passesAs([xsd.gYearMonth], month, firstOfMonth),
    passesAs([xsd.gYear], '^(-?[0-9]+).*$', firstOfJanuary),
  );
}
