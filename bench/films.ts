// A seeded graph in Wikidata's shape: invented films with their people and places, beside star catalogue entries that
// have nothing to do with them. The films are the same for any number of stars. A film is about 25 triples, a star 10.
import { createWriteStream, existsSync, renameSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { randomFrom, scratchPath } from './graph.ts';

const WIKIDATA = 'http://www.wikidata.org/';
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const LABEL = '<http://www.w3.org/2000/01/rdf-schema#label>';
const LANGUAGES = ['en', 'es', 'ja'];

const entity = (id) => `<${WIKIDATA}entity/${id}>`;
/** Each kind of thing has its own range of numbers, above those that Wikidata uses. */
const FIRST_NUMBERS = { film: 2e9, person: 3e9, town: 4e9, genre: 5e9, kind: 6e9, star: 7e9 };
export const idOf = (kind, n) => `Q${FIRST_NUMBERS[kind] + n}`;
const item = (kind, n) => entity(idOf(kind, n));

export const FILM = 'Q11424';
export const FEMALE = 'Q6581072';
const CLASSES = { [FILM]: 'film', Q5: 'human', Q515: 'city', Q6256: 'country', Q523: 'star' };
const SEXES = { [FEMALE]: 'female', Q6581097: 'male' };
const PROPERTIES = {
  P19: 'place of birth',
  P21: 'sex or gender',
  P31: 'instance of',
  P57: 'director',
  P59: 'constellation',
  P131: 'located in',
  P136: 'genre',
  P161: 'cast member',
  P279: 'subclass of',
  P528: 'catalog code',
  P575: 'time of discovery',
  P577: 'publication date',
  P1215: 'apparent magnitude',
  P2047: 'duration',
};
const SIZES = { countries: 30, towns: 1200, genres: 60, filmKinds: 20, otherKinds: 10_000, constellations: 88 };
const FILMS_PER_PERSON = 4;

function* lines(films, stars) {
  const random = randomFrom(19);
  const below = (count) => Math.floor(random() * count);
  const popular = (count) => Math.floor(count * random() ** 3);
  const word = () => Array.from({ length: 3 }, () => 'klmnprst'[below(8)] + 'aeiou'[below(5)]).join('');
  const date = (year) => `"${year}-0${1 + below(9)}-${10 + below(19)}T00:00:00Z"^^<${XSD}dateTime>`;
  const named = (subject, text, languages = LANGUAGES) =>
    languages.map((tag) => `${subject} ${LABEL} "${text}"@${tag} .\n`).join('');
  const claim = (subject, property, value) => `${subject} <${WIKIDATA}prop/direct/${property}> ${value} .\n`;
  const withStatement = (subject, property, value) => {
    const node = subject.replace('entity/', 'entity/statement/').replace('>', `-${property}>`);
    return `${claim(subject, property, value)}${subject} <${WIKIDATA}prop/${property}> ${node} .\n${node} <${WIKIDATA}prop/statement/${property}> ${value} .\n`;
  };

  for (const [id, text] of Object.entries({ ...CLASSES, ...SEXES, ...PROPERTIES })) yield named(entity(id), text);
  for (const id of Object.keys(PROPERTIES))
    yield `${entity(id)} <http://wikiba.se/ontology#directClaim> <${WIKIDATA}prop/direct/${id}> .\n`;
  for (let n = 0; n < SIZES.filmKinds + SIZES.otherKinds; n++) {
    const parent =
      n < SIZES.filmKinds ? entity(FILM) : item('kind', SIZES.filmKinds + Math.floor((n - SIZES.filmKinds) / 10));
    yield named(item('kind', n), word(), ['en']) + claim(item('kind', n), 'P279', parent);
  }
  for (let n = 0; n < SIZES.genres; n++) yield named(item('genre', n), word());
  for (let n = 0; n < SIZES.towns; n++) {
    const town = item('town', n);
    const isCountry = n < SIZES.countries;
    yield named(town, word()) + claim(town, 'P31', entity(isCountry ? 'Q6256' : 'Q515'));
    if (!isCountry) yield claim(town, 'P131', item('town', below(SIZES.countries)));
  }
  const people = Math.ceil(films / FILMS_PER_PERSON);
  for (let n = 0; n < people; n++) {
    const person = item('person', n);
    yield named(person, `${word()} ${word()}`, ['mul']) + claim(person, 'P31', entity('Q5'));
    yield claim(person, 'P21', entity(Object.keys(SEXES)[below(2)])) +
      claim(person, 'P19', item('town', popular(SIZES.towns)));
  }
  for (let n = 0; n < films; n++) {
    const film = item('film', n);
    yield named(film, `The ${word()} of ${word()}`);
    for (const tag of LANGUAGES) yield `${film} <http://schema.org/description> "film no. ${n}"@${tag} .\n`;
    yield withStatement(film, 'P31', n % 4 ? entity(FILM) : item('kind', below(SIZES.filmKinds)));
    yield withStatement(film, 'P57', item('person', popular(people)));
    yield withStatement(film, 'P577', date(1900 + below(125)));
    yield claim(film, 'P136', item('genre', popular(SIZES.genres))) +
      claim(film, 'P2047', `"${60 + below(120)}"^^<${XSD}decimal>`);
    for (const actor of new Set(Array.from({ length: 7 }, () => below(people))))
      yield claim(film, 'P161', item('person', actor));
  }
  for (let n = 0; n < stars; n++) {
    const star = item('star', n);
    yield named(star, `Star ${word()} ${n}`, ['en', 'es']) + withStatement(star, 'P31', entity('Q523'));
    yield claim(star, 'P59', item('kind', SIZES.filmKinds + below(SIZES.constellations))) +
      claim(star, 'P575', date(1800 + below(225)));
    yield claim(star, 'P528', `"SC ${n}"`) + claim(star, 'P1215', `"${below(20)}.${below(10)}"^^<${XSD}decimal>`);
    yield `${star} <http://schema.org/description> "star"@en .\n`;
  }
}

/** The path of the graph as N-Triples. It is written once, and kept in the temporary folder. */
export async function filmsFile(films, stars) {
  const file = scratchPath(`films-${films}-${stars}.nt`);
  if (existsSync(file)) return file;
  await pipeline(lines(films, stars), createWriteStream(`${file}.part`));
  renameSync(`${file}.part`, file);
  return file;
}
