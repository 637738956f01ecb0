import { iri, literal } from '../rdf/terms.ts';
import type { AtomOf, Route } from './formula.ts';
import type { Lowering } from './lowering.ts';
import { type Pattern, type Predicate, path, triple, union } from './syntax.ts';

export type GraphAtom = AtomOf<'edge' | 'triple' | 'indexed' | 'node'>;

/** The triple patterns that look the atom up in the graph. */
export function patternsOf(atom: GraphAtom, lowering: Lowering): Pattern[] {
  switch (atom.kind) {
    case 'edge':
      return [triple(atom.nodes[0], predicateOf(atom.route), atom.nodes[1])];
    case 'triple':
      return [triple(atom.nodes[0], atom.nodes[1] as Predicate, atom.nodes[2])];
    case 'indexed':
      return textLookup(atom, lowering);
    case 'node': {
      const [node] = atom.nodes;
      const asObject = [triple(lowering.fresh(), lowering.fresh(), node)];
      if (node.termType === 'Literal') return asObject;
      return [union([[triple(node, lowering.fresh(), lowering.fresh())], asObject])];
    }
  }
}

function predicateOf({ iris, both, opt, trans }: Route): Predicate {
  const forward = iris.map(iri);
  const step = path('|', ...forward, ...(both ? forward.map((one) => path('^', one)) : []));
  if (trans) return path(opt ? '*' : '+', step);
  return opt ? path('?', step) : step;
}

/** The words are letters and digits only, so they cannot be operators of the index's own query language. */
function textLookup({ nodes: [x, text], words }: AtomOf<'indexed'>, lowering: Lowering): Pattern[] {
  const holder = triple(x, lowering.fresh(), text);
  const quoted = literal(words.map((word) => `"${word}"`).join(' AND '));
  return lowering.context.textIndex === 'jena'
    ? [triple(x, 'http://jena.apache.org/text#query', quoted), holder]
    : [holder, triple(text, 'bif:contains', quoted)];
}
