import type { DataFactory as RdfFactory } from '@rdfjs/types';
import { DataFactory } from 'n3';

/**
 * Turtle allows a part of a language tag to have any length, and Wikidata writes `@zh-classical`. N3.js refuses a part
 * of more than eight characters, as BCP 47 does. So its parser is shown `zh-classica-~-l`, and the factory that makes
 * its literals takes the break out again.
 */
const BREAK = '-~-';
const FULL_SUBTAG = /[a-z\d]{8}(?=[a-z\d])/gi;

export const withBreaks = (tag: string): string => tag.replace(FULL_SUBTAG, `$&${BREAK}`);
export const withoutBreaks = (tag: string): string => tag.replaceAll(BREAK, '');

/** What follows the text of a literal: a tag, a datatype, or a tag with a base direction. */
type Suffix = Parameters<RdfFactory['literal']>[1];

function mended(suffix: Suffix): Suffix {
  if (typeof suffix === 'string') return withoutBreaks(suffix);
  return suffix && 'language' in suffix ? { ...suffix, language: withoutBreaks(suffix.language) } : suffix;
}

const factory = DataFactory as RdfFactory;

export const FACTORY_WITHOUT_BREAKS: RdfFactory = {
  ...factory,
  literal: (text, suffix) => factory.literal(text, mended(suffix)),
};
