import { featureLabelOf } from '../../src/navigation/wording/feature-label.ts';
import { nounOf } from '../../src/navigation/wording/nouns.ts';
import { sentenceOf } from '../../src/navigation/wording/sentence.ts';
import { wellKnownName } from '../../src/navigation/wording/well-known.ts';
import { readableName } from '../../src/rdf/terms.ts';
import { NAMES, read } from './names.ts';

/** `labels` maps local names to labels; the rest go by their local names. `kinds` maps steps to nouns. */
export function glossaryOf(labels = {}, kinds = {}) {
  const labelOf = (iri) => labels[readableName(iri)] ?? readableName(iri);
  const nameOf = (iri) =>
    wellKnownName(iri) ?? { text: labelOf(iri), isIdentifier: !labels[readableName(iri)], isForeign: false };
  const kindAlong = ({ iri, direction }) => {
    const text = kinds[`${readableName(iri)} ${direction === 'forward' ? ':' : 'of'}`];
    return text && { noun: nounOf(text.split(' ')), depth: 1 };
  };
  return { nameOf, labelOf, kindAlong, inverseNameOf: () => undefined, containment: NAMES.containment };
}

export const textOf = (tokens) => tokens.map(({ text }) => text).join('');
export const english = (lisql, labels, kinds) => textOf(sentenceOf(read(lisql), glossaryOf(labels, kinds)));
export const featureLabel = (lisql, labels, kinds) => featureLabelOf(read(lisql), glossaryOf(labels, kinds));
