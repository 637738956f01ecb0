// A seeded catalogue of invented works, people, organisations and places, with skewed frequencies.
import { createWriteStream, existsSync, mkdirSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

const NS = 'http://example.org/catalogue/';
const TYPE = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>';
const LABEL = '<http://www.w3.org/2000/01/rdf-schema#label>';
const TRIPLES_PER_ENTITY = 8.72;

/** Numbers from 0 to 1, by Lehmer's generator. */
export function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** For each kind: its share of the entities, its subclasses, and for each property the kind of value and how often it is there. */
const KINDS = {
  Work: [
    0.55,
    'Book Article Film Song Painting Map Play Score',
    {
      author: ['Person', 0.95],
      editor: ['Person', 0.3],
      publisher: ['Organisation', 0.7],
      topic: [400, 0.95],
      theme: [60, 0.6],
      language: [30, 0.9],
      year: ['year', 0.9],
      setIn: ['Place', 0.4],
      cites: ['Work', 0.5],
      follows: ['Work', 0.15],
      licence: [8, 0.5],
      prize: [40, 0.05],
    },
  ],
  Person: [
    0.3,
    'Writer Painter Scientist Musician Actor Teacher',
    {
      bornIn: ['Place', 0.9],
      diedIn: ['Place', 0.4],
      birthYear: ['year', 0.9],
      worksFor: ['Organisation', 0.6],
      knows: ['Person', 0.6],
      taughtBy: ['Person', 0.2],
      speaks: [30, 0.8],
      field: [60, 0.7],
      honour: [40, 0.1],
    },
  ],
  Organisation: [
    0.08,
    'Company University Museum Library',
    {
      basedIn: ['Place', 0.95],
      founded: ['year', 0.7],
      founder: ['Person', 0.4],
      unitOf: ['Organisation', 0.3],
      sector: [20, 0.8],
    },
  ],
  Place: [0.07, 'City Village Region Island', { within: ['Place', 0.9], climate: [10, 0.7], twin: ['Place', 0.1] }],
};

function* lines(triples) {
  const random = randomFrom(7);
  const skewed = (count) => Math.floor(count * random() ** 3);
  const sizeOf = (kind) => Math.round((KINDS[kind][0] * triples) / TRIPLES_PER_ENTITY);
  const objectOf = (property, range) => {
    if (range === 'year') return `"${2020 - skewed(400)}"^^<http://www.w3.org/2001/XMLSchema#integer>`;
    return typeof range === 'number' ? `<${NS}${property}${skewed(range)}>` : `<${NS}${range}${skewed(sizeOf(range))}>`;
  };
  for (const [kind, [, subclasses, properties]] of Object.entries(KINDS)) {
    const classes = subclasses.split(' ');
    for (let i = 0; i < sizeOf(kind); i++) {
      const links = Object.entries(properties)
        .filter(([, [, often]]) => random() < often)
        .map(([name, [range]]) => `<${NS}${name}> ${objectOf(name, range)}`);
      const own = [
        `${TYPE} <${NS}${kind}>`,
        `${TYPE} <${NS}${classes[skewed(classes.length)]}>`,
        `${LABEL} "${kind} ${i}"@en`,
      ];
      yield [...own, ...links].map((rest) => `<${NS}${kind}${i}> ${rest} .\n`).join('');
    }
  }
}

/** What takes long to make is kept in the temporary folder for later runs. */
export function scratchPath(name) {
  const folder = join(tmpdir(), 'lisql-gateway-bench');
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}

/** The file, and a folder for its database. */
export async function generated(triples) {
  const file = scratchPath(`${triples}.nt`);
  if (!existsSync(file)) {
    await pipeline(lines(triples), createWriteStream(`${file}.draft`));
    renameSync(`${file}.draft`, file);
  }
  return { name: `generated, ${triples / 1e6} million triples`, files: [file], database: scratchPath(String(triples)) };
}

/** The files that the command line names, or else as many generated triples as it says, by default a million. */
export function graphOf(files) {
  if (files.length === 0 || Number(files[0]) > 0) return generated(Number(files[0] ?? 1e6));
  const name = files.map((file) => basename(file)).join(', ');
  return { name, files, database: scratchPath(`${name} database`) };
}
