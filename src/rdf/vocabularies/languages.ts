/**
 * Languages whose readers can be given each other's labels: a macrolanguage with its members, and a tag with the one
 * that it replaced. Primary subtags only.
 */
export const RELATED_LANGUAGES: readonly (readonly string[])[] = [
  'no nb nn',
  'zh cmn yue wuu nan hak gan lzh',
  'sh sr hr bs cnr',
  'ar arb arz ary aeb apc acm',
  'fa pes prs',
  'ms zsm',
  'ku kmr ckb sdh',
  'az azj azb',
  'sq als aln',
  'et ekk',
  'lv lvs',
  'sw swh',
  'uz uzn',
  'mn khk',
  'ne npi',
  'tl fil',
  'he iw',
  'id in',
  'yi ji ydd',
  'ro mo',
].map((family) => family.split(' '));

/** Wikidata's tags that name a script in a way of their own. */
export const SCRIPTS_OF_TAGS: ReadonlyMap<string, string> = new Map([
  ['sr-ec', 'Cyrl'],
  ['sr-el', 'Latn'],
  ['zh-classical', 'Hant'],
  ['zh-yue', 'Hant'],
]);
