import type { NamedTerm } from '../../rdf/terms.ts';
import {
  all,
  call,
  choose,
  type Expression,
  FALSE,
  integer,
  NOTHING,
  type Node,
  negate,
  some,
  TRUE,
} from '../ast/syntax.ts';
import type { Test } from '../compile/formula.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { hasAmount } from './amounts.ts';
import { ownFigures, passesWhere } from './calculations.ts';
import { asCharacters, isSpelled } from './term-tests.ts';
import { comparison, startsDuring } from './value-tests.ts';
import { localNamePattern, wordPattern } from './word-patterns.ts';

const FOR_LITERALS = ['compare', 'range', 'during', 'match', 'words', 'amount'];
const LEADING_FLAGS = /^\(\?([ims]+)\)/;

/** True or false of every term, never an error: under `not`, an error would count as false on both sides. */
export function testExpression(x: Node, test: Test, dialect: Dialect): Expression {
  if (x.termType === 'NamedNode' && FOR_LITERALS.includes(test.kind)) return FALSE;
  return opaque(check(x, test, dialect), dialect);
}

/** Without `transparentFilters`, the optimiser is kept from reading the condition: `IF(condition, 1, 0) = 1`. */
export function opaque(condition: Expression, { transparentFilters }: Dialect): Expression {
  return transparentFilters || condition === TRUE || condition === FALSE
    ? condition
    : call('=', choose(condition, integer(1), integer(0)), integer(1));
}

/** Keeps the optimiser from knowing that a subject is no literal. */
const disguised = (x: Node, { transparentFilters }: Dialect): Expression =>
  transparentFilters ? x : call('coalesce', x, integer(0));

function check(x: Node, test: Test, dialect: Dialect): Expression {
  const kindOf = disguised(x, dialect);
  const isLiteral = call('isliteral', kindOf);
  const isIri = call('isiri', kindOf);
  switch (test.kind) {
    case 'compare':
    case 'range':
      return all(isLiteral, comparison(x, test, dialect));
    case 'during':
      return all(isLiteral, startsDuring(x, test, dialect));
    case 'match': {
      // Written inside the pattern, Java's `i` would hold for ASCII letters only.
      const [prefix = '', flags] = LEADING_FLAGS.exec(test.pattern) ?? [];
      return all(isLiteral, matches(x, test.pattern.slice(prefix.length), dialect, flags));
    }
    case 'words':
      return all(isLiteral, ...test.words.map((word) => matches(x, wordPattern(word, test.leniency), dialect)));
    case 'localName':
      return all(isIri, ...test.words.map((word) => matches(x, localNamePattern(word), dialect, 'i')));
    case 'spelled':
      return some(
        ...test.terms.map((term) => all(term.termType === 'Literal' ? isLiteral : isIri, isSpelled(x, term, dialect))),
      );
    case 'amount':
      return all(isLiteral, hasAmount(x));
    case 'where':
      return passesWhere(test, ownFigures(x, isLiteral), dialect);
    case 'blank':
      return call('isblank', kindOf);
    case 'named':
      return negate(call('isblank', kindOf));
  }
}

/** Without `negatedIn`, the negation is pushed inwards, and `!(?x IN (a, b))` becomes `?x != a && ?x != b`. */
export function negation(condition: Expression, dialect: Dialect): Expression {
  if (dialect.negatedIn || !('operator' in condition)) return negate(condition);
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

/** The brackets keep an engine from taking `a|b` for plain text, or `^a` for a prefix to look up in any case. */
function matches(x: Node, pattern: string, { regex, exactPrefixes }: Dialect, flags?: string): Expression {
  const text = call('str', x);
  const operands = [regex ? text : asCharacters(text), regex && exactPrefixes ? pattern : `(${pattern})`];
  return call('regex', ...operands, ...(flags ? [flags] : []));
}
