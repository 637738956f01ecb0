import type { Comparison, LiteralTest } from '../lisql/tree.ts';
import { iri, type Literal, type NamedTerm } from '../rdf/terms.ts';
import { dayNumber, dayOf, hasNumericType } from '../rdf/values.ts';
import { xsd } from '../rdf/vocabulary.ts';
import type { Test } from './formula.ts';
import { all, call, cast, type Expression, integer, type Node, negate, some } from './syntax.ts';
import { isWritable } from './writable.ts';

/** True or false of every term, never an error: under `not`, an error would count as false on both sides. */
export function testExpression(x: Node, test: Test): Expression {
  const text = call('str', x);
  switch (test.kind) {
    case 'compare':
    case 'range':
      return all(call('isliteral', x), comparison(x, test));
    case 'match':
      return all(call('isliteral', x), call('regex', text, test.pattern));
    case 'words':
      return all(call('isliteral', x), ...test.words.map((word) => call('contains', call('lcase', text), word)));
    case 'localName':
      return all(
        call('isiri', x),
        ...test.words.map((word) => call('regex', call('lcase', text), inLastSegment(word))),
      );
    case 'spelled':
      return spelled(x, test.term);
    case 'blank':
      return call('isblank', x);
    case 'named':
      return negate(call('isblank', x));
  }
}

function inLastSegment(word: string): string {
  const forms = [word, encodeURIComponent(word.replace(/\p{Cs}/gu, '')).toLowerCase()];
  return `(${[...new Set(forms)].map((form) => form.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&')).join('|')})[^/#]*[/#]*$`;
}

function spelled(x: Node, term: NamedTerm): Expression {
  const sameText = call('=', call('str', x), term.value);
  if (term.termType === 'NamedNode') return all(call('isiri', x), sameText);
  const sameType = term.language
    ? call('=', call('lcase', call('lang', x)), term.language.toLowerCase())
    : call('=', call('str', call('datatype', x)), term.datatype.value);
  const sameValue = isWritable(term) && (hasNumericType(term) || term.datatype.value === xsd.boolean);
  return all(call('isliteral', x), sameType, sameValue ? all(call('>=', x, term), call('<=', x, term)) : sameText);
}

function comparison(x: Node, test: Exclude<LiteralTest, { kind: 'match' }>): Expression {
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
