// All tags here are in lower case.
import { LRUCache } from 'lru-cache';
import { RELATED_LANGUAGES, SCRIPTS_OF_TAGS } from './vocabularies/languages.ts';

/** The distance from one wanted language to the next, which leaves room for the variants of each. */
const LANGUAGE_STEP = 100;
/** After the wanted languages come labels without one, then those for many languages, and then any. */
const FALLBACK_LANGUAGES = ['', 'mul'];

/** How far a label's tag is from one wanted tag, with examples for `zh-tw`. A shorter form adds what it lacks in length. */
const DISTANCE = {
  shorter: 0,
  /** `zh-hant` */
  scriptAlone: 50,
  /** `zh-hk` */
  variant: 51,
  /** `zh`, which is in simplified characters unless it says otherwise */
  shorterInOtherScript: 52,
  /** `zh-hans` */
  otherScript: 53,
  /** `yue`. It adds its position in the family, so that the macrolanguage comes first. */
  related: 60,
};

const KEPT_TAGS = 2000;
/** The script that a tag names or implies, from the runtime's own tables: `zh-tw` is written in Hant. */
const scripts = new LRUCache<string, string>({
  max: KEPT_TAGS,
  memoMethod(tag) {
    try {
      return SCRIPTS_OF_TAGS.get(tag) ?? new Intl.Locale(tag).maximize().script ?? '';
    } catch {
      // RDF allows tags that BCP 47 does not.
      return '';
    }
  },
});

const FAMILIES = new Map(RELATED_LANGUAGES.flatMap((family) => family.map((member) => [member, family] as const)));

const primaryOf = (tag: string): string => tag.split('-', 1)[0] as string;
const familyOf = (tag: string): readonly string[] => FAMILIES.get(primaryOf(tag)) ?? [primaryOf(tag)];

/** The primary subtags of all the labels that a reader of these languages is given before untagged ones. */
export const readableLanguages = (wanted: readonly string[]): string[] => [...new Set(wanted.flatMap(familyOf))];

/** Less is better. For each wanted language: the tag, its forms in the same script, its others, and related languages. */
export function languageDistance(language: string, wanted: readonly string[]): number {
  for (const [i, tag] of wanted.entries()) {
    const distance = language === tag ? 0 : distanceWithinFamily(language, tag, wanted);
    if (language && distance !== undefined) return i * LANGUAGE_STEP + distance;
  }
  const fallback = FALLBACK_LANGUAGES.indexOf(language);
  return (wanted.length + (fallback < 0 ? FALLBACK_LANGUAGES.length : fallback)) * LANGUAGE_STEP;
}

function distanceWithinFamily(language: string, tag: string, wanted: readonly string[]): number | undefined {
  const position = familyOf(tag).indexOf(primaryOf(language));
  if (position < 0) return undefined;
  const script = scripts.memo(language);
  const isSameScript = script === scripts.memo(tag);
  if (tag.startsWith(`${language}-`)) {
    return isSameScript ? DISTANCE.shorter + tag.length - language.length : DISTANCE.shorterInOtherScript;
  }
  // A language that the reader has listed keeps its own place in the list.
  if (wanted.includes(language)) return undefined;
  if (primaryOf(language) !== primaryOf(tag)) return DISTANCE.related + position;
  if (!isSameScript) return DISTANCE.otherScript;
  return language.endsWith(`-${script.toLowerCase()}`) ? DISTANCE.scriptAlone : DISTANCE.variant;
}
