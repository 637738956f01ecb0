import { namedNode, Store } from 'oxigraph';

/** The same graph in the syntax with that file extension. Where it has named graphs, the data is in one. */
export function convert(turtle, format) {
  if (format === 'n3') return turtle;
  const [store, graph] = [new Store(), namedNode('urn:graph')];
  store.load(turtle, { format: 'ttl', to_graph_name: graph });
  const text = store.dump(['nq', 'trig'].includes(format) ? { format } : { format, from_graph_name: graph });
  return format === 'jsonld' ? JSON.stringify(JSON.parse(text), null, 1) : text;
}
