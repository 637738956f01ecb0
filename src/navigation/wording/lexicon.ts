/** The English words that decide how the name of a property is read. A word in no list is taken for a noun. */

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const PREPOSITIONS = wordSet(`
  about above across after against along among around as at before behind below beside between beyond by during for from
  in inside into near of off on onto outside over since than through to toward towards under until upon via with within`);

/** Those that can follow "is" at the start of a name, as in `inScheme`. */
export const PREPOSITIONS_OF_PLACE = wordSet('about above at below in inside near on under within');

/** They complete a verb before its preposition: "carried out by". */
export const PARTICLES = wordSet('down out up');

/** Words that can follow "is", as in `validFrom` and `sameAs`, and cannot end a noun. */
export const ADJECTIVES = wordSet(`
  accessible active adjacent available better bigger born broader close compatible complete dead dependent endemic indigenous
  different disjoint earlier eligible equal equivalent famous free greater higher identical incompatible independent
  larger later less longer lower narrower native next notable older open optional present prev previous relevant
  responsible same shorter similar smaller soluble suitable unique valid visible younger`);

/** Words that end like a participle and are not one. */
export const NOUNS_IN_ED = wordSet(`
  airspeed bed breed creed deed embed feed hatred hundred moped need red reed seed shed sled speed watershed weed`);

/** Things of which one is the rule. They take "the" and a possessive, where others take "a". */
export const SINGLE_NOUNS = wordSet(`
  age altitude area birth birthday birthplace capital date death depth diameter duration elevation end estuary father
  firstname gender head height husband latitude lastname length longitude mother name obverse origin place population
  reverse start surname title weight width wife year`);

/** They take no article. */
export const MASS_NOUNS = wordSet(`
  access advice cinematography data editing equipment evidence funding hardware info information knowledge metadata music
  research software unemployment wear`);

export const IRREGULAR_PLURALS = wordSet('alumni children criteria men people women');

/** Singulars that end like a plural. */
export const SINGULARS_IN_S = wordSet('alias atlas bias canvas chassis gas lens news series species');

/** A name that ends in one of these is a noun, whatever comes before: "Lives of WWI ID". */
export const CODE_NOUNS = wordSet('ID id code identifier number');

/** They follow a preposition without an article, and name nothing: `inForce`. */
export const IDIOM_NOUNS = wordSet('charge force mail stock total use');

/** A number after one of these is a year. */
export const TIME_NOUNS = wordSet('birthday birthyear date year');

/** Participles of what happens once: they take "was", and a number after them is a year. */
export const DATED_PARTICIPLES = wordSet(`
  abolished born built buried closed completed created discovered disbanded dissolved established formed founded issued
  launched modified opened published recorded released updated written`);

/** Other participles that take "was". */
export const PAST_PARTICIPLES = wordSet(`
  acquired added announced appointed authored awarded baptized beatified canonized carried composed derived designed developed
  directed edited educated elected influenced inspired invented killed made minted nominated painted preceded produced reviewed
  signed struck succeeded translated`);
