import { featureLabelOf } from '../../src/navigation/wording/feature-label.ts';
import { sentenceOf } from '../../src/navigation/wording/sentence.ts';
import { wellKnownName } from '../../src/navigation/wording/well-known.ts';
import { readableName } from '../../src/rdf/terms.ts';
import { NAMES, read } from './names.ts';

/** `labels` maps local names to labels; the rest go by their local names. */
export function glossaryOf(labels = {}) {
  const labelOf = (iri) => labels[readableName(iri)] ?? readableName(iri);
  const nameOf = (iri) =>
    wellKnownName(iri) ?? { text: labelOf(iri), isIdentifier: !labels[readableName(iri)], isForeign: false };
  return { nameOf, labelOf, containment: NAMES.containment };
}

export const textOf = (tokens) => tokens.map(({ text }) => text).join('');
export const english = (lisql, labels) => textOf(sentenceOf(read(lisql), glossaryOf(labels)));
export const featureLabel = (lisql, labels) => featureLabelOf(read(lisql), glossaryOf(labels));
