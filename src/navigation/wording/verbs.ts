import { NOUNS_IN_ED, wordSet } from './lexicon.ts';

export interface Verb {
  readonly base: string;
  /** The third person singular. */
  readonly present: string;
  readonly past: string;
  readonly participle: string;
  /** Whether `x verbs y` can be said as `y is verbed by x`. */
  readonly hasPassive: boolean;
  /** Whether it is a verb only before a preposition: `worksFor` is one, and `works` is not. */
  readonly needsPreposition: boolean;
}

/** An irregular verb is written as base/past/participle. */
const TRANSITIVE = wordSet(`
  accept accompany achieve acquire activate administer admire adopt advise affect afflict allow amend annotate approve assess
  assign assist attend author avoid bind/bound/bound border build/built/built buy/bought/bought call carry cause cite
  classify collect commemorate compose confirm connect consolidate consume contain contradict control/controlled/controlled
  correct cover create criticize cross declare define deliver denote depict deprecate describe design destroy detect
  determine develop direct discover discuss dislike distribute draw/drew/drawn drive/drove/driven eat/ate/eaten edit
  employ emulate enable enclose encode encompass endorse enjoy ensure evaluate examine exclude exemplify expect explain express
  extend feature follow found fulfil/fulfilled/fulfilled fund generate give/gave/given govern handle hate help
  hold/held/held host identify illustrate implement imply import include increase indicate induce influence inform
  inhabit inherit inhibit innervate inspire interpret introduce invalidate invent investigate invite involve join
  keep/kept/kept kill know/knew/known lead/led/led like list love maintain make/made/made manage manufacture mention
  modify monitor motivate need observe obsolete occupy offer operate organize overlap/overlapped/overlapped
  override/overrode/overridden overrule own paint perform play portray precede predict prefer/preferred/preferred prepare
  prescribe prevent produce prohibit promote propose protect provide publish qualify quote reach read/read/read realize
  receive recognize recommend reduce reference refute regulate reject repeal replace represent reproduce require research
  retract revise satisfy seek/sought/sought sell/sold/sold send/sent/sent serve show/showed/shown sing/sang/sung solve
  speak/spoke/spoken specialize specify study subsume succeed suggest supersede supervise supply support surround symbolize
  take/took/taken teach/taught/taught touch transform translate transpose treat trigger trust understand/understood/understood
  use validate verify visit want wear/wore/worn win/won/won write/wrote/written`);

const WITHOUT_PASSIVE = wordSet(`
  become/became/become comprise concern constitute equal intersect lack marry match mean/meant/meant meet/met/met
  overlie/overlay/overlain possess resemble share underlie/underlay/underlain`);

const BEFORE_PREPOSITION = wordSet(`
  act agree appear apply arrive begin/began/begun believe belong collaborate come/came/come compete conflict conform
  consist contribute commence cooperate correspond decay depart depend derive descend die differ disagree drain end exist expire fall/fell/fallen
  flow focus go/went/gone graduate grow/grew/grown happen interact lie/lay/lain link live map/mapped/mapped merge move
  occur/occurred/occurred originate participate pass pertain point practice react refer/referred/referred relate rely
  reply report reside respond result run/ran/run star/starred/starred start stop/stopped/stopped subscribe suffer travel
  vary vote work`);

/** Past tenses that, alone, say what the subject did. Others, such as `recorded`, as often say what was done to it. */
export const ACTIVE_PASTS = wordSet(`
  attended authored composed designed developed directed discovered edited influenced inspired invented joined killed
  made married met painted played preceded produced received studied succeeded taught visited won`);

/** Past tenses that stay active before any preposition but "by", as in `workedAt`. */
export const ACTIVE_BEFORE_PREPOSITION = wordSet('performed played served studied taught');

/** Those of `BEFORE_PREPOSITION` that are more often participles, as in `relatedTo`. */
export const PASSIVE_BEFORE_PREPOSITION = wordSet(
  'derived descended focused linked mapped merged related reported run',
);

/** Verbs that some vocabularies leave uninflected, as in `speakLanguage`, and that are never nouns. */
export const NEVER_NOUNS = wordSet('believe belong contain depend include know participate speak teach');

/** Present tenses that are as often plural nouns, as in `contactPoints`. */
export const ALSO_PLURALS = wordSet(`
  acts assists authors borders calls causes controls covers designs features funds hosts imports likes links lists lives
  maps matches needs offers plays points practices quotes references reports results runs shares shows stars stops studies
  supplies uses visits votes wins works`);

const ENDS_IN_CONSONANT_AND_Y = /[^aeiou]y$/;

function presentOf(base: string): string {
  if (ENDS_IN_CONSONANT_AND_Y.test(base)) return `${base.slice(0, -1)}ies`;
  return /(?:[sxzo]|[cs]h)$/.test(base) ? `${base}es` : `${base}s`;
}

function regularPastOf(base: string): string {
  if (ENDS_IN_CONSONANT_AND_Y.test(base)) return `${base.slice(0, -1)}ied`;
  return base.endsWith('e') ? `${base}d` : `${base}ed`;
}

function conjugate(entry: string): Verb {
  const [base = entry, past = regularPastOf(base), participle = past] = entry.split('/');
  return {
    base,
    present: presentOf(base),
    past,
    participle,
    hasPassive: TRANSITIVE.has(entry),
    needsPreposition: BEFORE_PREPOSITION.has(entry),
  };
}

const VERBS = [...TRANSITIVE, ...WITHOUT_PASSIVE, ...BEFORE_PREPOSITION].map(conjugate);

const verbsBy = (form: 'base' | 'present' | 'past' | 'participle'): ReadonlyMap<string, Verb> =>
  new Map(VERBS.map((verb) => [verb[form], verb]));

export const VERBS_BY_BASE = verbsBy('base');
export const VERBS_BY_PRESENT = verbsBy('present');
export const VERBS_BY_PAST = verbsBy('past');
export const VERBS_BY_PARTICIPLE = verbsBy('participle');

const OTHER_PARTICIPLES = wordSet('born bred chosen fed found hidden kept lost paid seen struck sworn told');

export function isParticiple(word: string): boolean {
  if (word.endsWith('ed') && !NOUNS_IN_ED.has(word)) return true;
  return OTHER_PARTICIPLES.has(word) || VERBS_BY_PARTICIPLE.has(word);
}
