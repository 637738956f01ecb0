import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readGraph } from '../../src/files/read-graph.ts';
import { nTriplesOf } from '../../src/rdf/n-triples.ts';
import { useFolder } from '../support/hooks.ts';

export const EX = 'http://example.org/';
export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const NAMESPACES = { '': EX, rdf: RDF, xsd: 'http://www.w3.org/2001/XMLSchema#', schema: 'http://schema.org/' };

/** An N-Triples line with prefixed names, and without its dot. */
function shortened(line) {
  let short = line.replace(/ \.$/, '');
  for (const [prefix, namespace] of Object.entries(NAMESPACES)) {
    short = short.replace(new RegExp(`<${namespace}([^>]*)>`, 'g'), `${prefix}:$1`);
  }
  return short;
}

/** The graph as `lines`, in which blank nodes are _1, _2 and so on in the order of reading. */
export async function read(paths, options = {}) {
  const { triples, ...graph } = await readGraph([paths].flat(), { maxTriples: 1e6, ...options });
  const labels = new Map();
  const text = [...nTriplesOf(triples)].join('').replace(/_:b\d+/g, (label) => {
    if (!labels.has(label)) labels.set(label, `_${labels.size + 1}`);
    return labels.get(label);
  });
  return { ...graph, triples, lines: text.split('\n').filter(Boolean).map(shortened) };
}

/** A scratch folder, and ways to read what is written there. Messages lose the folder's path. */
export function useFiles() {
  const folder = useFolder();
  const local = (message) => message.replaceAll(`${folder.path}/`, '');
  const path = (name) => join(folder.path, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    return folder.write(name, content);
  };
  const readNamed = async (names, options) => {
    const graph = await read([names].flat().map(path), options).catch((error) => {
      error.message = local(error.message);
      throw error;
    });
    return { ...graph, notices: graph.notices.map(local) };
  };
  const readText = (name, content, options) => {
    write(name, content);
    return readNamed(name, options);
  };
  /** The message with which the file is refused. */
  const refusal = (name, content, options) =>
    readText(name, content, options).then(
      ({ lines }) => `It was read: ${lines}`,
      (error) => (error.code === 'BAD_FILE' ? error.message : `Not BAD_FILE: ${error.stack}`),
    );
  return { path, write, readNamed, readText, refusal };
}

export const rdfXml = (
  body,
  prolog = '',
) => `${prolog}<rdf:RDF xmlns:rdf="${RDF}" xmlns="${EX}" xmlns:ex="${EX}" xml:base="${EX}">
${body}
</rdf:RDF>`;
