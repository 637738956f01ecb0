import { createHash } from 'node:crypto';

export const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** Fictional: 50 paintings and 10 murals by four painters from two towns, two reviews, and articles by the painters. */
export const GALLERY = `:Mural rdfs:subClassOf :Painting . :Painting rdfs:subClassOf :Work ; rdfs:label "painting"@en .
${times(60, (i) => `:p${i} a ${i % 6 ? ':Painting' : ':Mural'} ; rdfs:label "Scene ${i}"@en, "Szene ${i}"@de ; :by :a${i % 4} ; :year ${1700 + i} .`)}
${times(4, (i) => `:a${i} a :Person ; rdfs:label "Artist ${i}"@en ; :born :town${i % 2} .`)}
${times(30, (i) => `:article${i} a :Article ; :by :a${i % 4} .`)}
:town0 a :Town ; rdfs:label "Reedham"@en ; :within :east ; :mayor :m0 . :town1 a :Town ; rdfs:label "Veendorp"@nl ; :within :west .
:east :within :land . :west :within :land . :r1 :reviews :p1 ; :stars 5 . :r2 :reviews :p2 ; :stars 1 .`;

/**
 * A table's distinct triples as sorted lines of local names. A blank node is named after all that surrounds it, so two
 * tables give the same lines if they differ only in their labels, and not if a node is doubled or two are merged.
 */
export function linesOf(table) {
  const columns = [table.subjects, table.predicates, table.objects];
  const keys = new Set(Array.from({ length: table.size }, (_, row) => columns.map((column) => column[row]).join()));
  const triples = [...keys].map((key) => key.split(',').map((id) => table.termOf(Number(id))));
  let blankNames = new Map();
  const nameOf = ({ termType, value, language }) => {
    if (termType === 'BlankNode') return `_:${blankNames.get(value)}`;
    return termType === 'Literal' ? `"${value}"${language && `@${language}`}` : value.replace(/.*[#/]/, '');
  };
  const lineOf = (triple) => triple.map(nameOf).join(' ');
  for (let round = 0; round < 4; round++) {
    const around = new Map();
    for (const triple of triples) {
      for (const [position, { termType, value }] of triple.entries())
        if (termType === 'BlankNode')
          around.set(value, [...(around.get(value) ?? []), `${position} ${lineOf(triple)}`]);
    }
    const digest = (lines) => createHash('md5').update(lines.sort().join()).digest('hex').slice(0, 6);
    blankNames = new Map([...around].map(([label, lines]) => [label, digest(lines)]));
  }
  return triples.map(lineOf).sort();
}
