// `--in` may name several properties. A query has room for one, so `in` then follows a property that stands for them all.
// Its IRI lists them, so that whatever evaluates a query needs no setting to understand it.
const PREFIX = 'urn:lisql-gateway:union:';

/** The property that holds wherever one of these does. */
export function unionOf(iris: readonly string[]): string {
  return iris.length === 1 ? iris.join() : PREFIX + new URLSearchParams(iris.map((iri) => ['p', iri]));
}

/** The properties that a union stands for. Any other property stands for itself. */
export function membersOfUnion(iri: string): string[] {
  const listed = iri.startsWith(PREFIX) ? new URLSearchParams(iri.slice(PREFIX.length)).getAll('p') : [];
  return listed.length > 0 ? listed : [iri];
}
