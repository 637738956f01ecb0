import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Parser, Writer } from 'n3';

export const FIXTURE = 'fixtures/genealogy.ttl';

/** A scratch folder. */
export class Folder {
  path = mkdtempSync(join(tmpdir(), 'lisql-test-'));

  write(name, content) {
    writeFileSync(join(this.path, name), content);
    return join(this.path, name);
  }

  remove() {
    rmSync(this.path, { recursive: true, force: true });
  }
}

export const toNTriples = (triples) =>
  triples.map((terms) => new Writer({ format: 'N-Triples' }).quadToString(...terms)).join('');

export const triplesOf = (turtle) =>
  new Parser().parse(turtle).map(({ subject, predicate, object }) => [subject, predicate, object]);

export const fixtureText = () => readFileSync(FIXTURE, 'utf8');

export const PREFIXES = `@prefix : <http://example.org/t#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
`;
