const SIGNS = [
  // Fuseki, Blazegraph, QLever
  /time(?:d[ -]?)?out|cancel|interrupted/i,
  // GraphDB, RDF4J
  /took too long/i,
  // Neptune
  /(?:Time|Memory|Query)LimitExceeded/i,
  // QLever, and engines that run on Java
  /Tried to allocate|out ?of ?memory|Java heap space|Insufficient free heap/i,
  // Virtuoso
  /SR353|S1T00|S1TAT|estimated execution time|transitive temp memory|memory pool size .* reached the limit/i,
];

/** Whether an error, or the text after a half-written answer, says that a query was too much for the engine. */
export const saysTooCostly = (text: string): boolean => SIGNS.some((sign) => sign.test(text));
