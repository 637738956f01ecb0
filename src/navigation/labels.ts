import { compareText } from '../collections.ts';
import { isNamed, type NamedTerm, readableName } from '../rdf/terms.ts';
import type { Link } from '../remote/descriptions.ts';
import { type Label, labelsOf } from '../remote/labels.ts';
import type { Visit } from './visit.ts';

/** A blank node as a list shows it. Its `value` only tells it from the others of that list. */
export interface BlankItem {
  readonly termType: 'BlankNode';
  readonly value: string;
  links(): Promise<readonly Link[]>;
}

export type Item = NamedTerm | BlankItem;

const DESCRIBED_VALUES = 3;
const DESCRIBED_LENGTH = 40;

/** For each language: the tag, its shorter forms, then its other variants. After all: untagged, then any. */
function distance(language: string, wanted: readonly string[]): number {
  for (const [i, tag] of wanted.entries()) {
    if (language && `${tag}-`.startsWith(`${language}-`)) return i * 100 + tag.length - language.length;
    const primary = tag.replace(/-.*/, '');
    if (language.startsWith(`${primary}-`) && !wanted.includes(language)) return i * 100 + 99;
  }
  return (wanted.length + (language === '' ? 0 : language === 'mul' ? 1 : 2)) * 100;
}

export function bestLabel(labels: readonly Label[], languages: readonly string[]): string | undefined {
  let best: { label: Label; distance: number } | undefined;
  for (const label of labels) {
    const own = distance(label[1], languages);
    const order = best
      ? own - best.distance ||
        label[2] - best.label[2] ||
        compareText(label[1], best.label[1]) ||
        compareText(label[0], best.label[0])
      : -1;
    if (order < 0) best = { label, distance: own };
  }
  return best?.label[0];
}

export function labelOf(visit: Visit, item: Item, languages = visit.languages()): string | Promise<string> {
  if (item.termType === 'Literal') return item.value;
  if (item.termType === 'BlankNode') return item.links().then((links) => describe(visit, links, languages));
  const choose = (labels: readonly Label[]) => bestLabel(labels, languages) ?? readableName(item.value);
  const labels = labelsOf(visit.session, item.value, languages);
  return Array.isArray(labels) ? choose(labels) : labels.then(choose);
}

/** Its own label if it has one; else its class and its first values, as in "event: 1649, England". */
async function describe(visit: Visit, links: readonly Link[], languages: string[]): Promise<string> {
  const { labels, type } = visit.navigator.source.options.vocabulary;
  const own = links.flatMap(({ property, term }): Label[] =>
    term.termType === 'Literal' && term.value.trim() && labels.includes(property)
      ? [[term.value, term.language.toLowerCase(), labels.indexOf(property)]]
      : [],
  );
  const label = bestLabel(own, languages);
  if (label) return label;
  const sorted = links.toSorted(
    (a, b) =>
      compareText(a.term.termType, b.term.termType) ||
      compareText(a.property, b.property) ||
      compareText(a.term.value, b.term.value),
  );
  const show = async (isType: boolean, most: number) => {
    const terms = sorted.filter(({ property }) => (property === type) === isType).map(({ term }) => term);
    const texts = await Promise.all(
      terms
        .filter(isNamed)
        .slice(0, most)
        .map((term) => labelOf(visit, term, languages)),
    );
    return texts.map(shorten).filter(Boolean).join(', ');
  };
  const parts = await Promise.all([show(true, 1), show(false, DESCRIBED_VALUES)]);
  return (
    parts.filter(Boolean).join(': ') ||
    (sorted[0] ? `something with ${readableName(sorted[0].property)}` : 'something unnamed')
  );
}

function shorten(text: string): string {
  const characters = [...text.trim()];
  return characters.length > DESCRIBED_LENGTH ? `${characters.slice(0, DESCRIBED_LENGTH).join('')}…` : text.trim();
}
