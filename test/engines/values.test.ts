import { describe } from '@jest/globals';
import { startJena } from '../support/engines/jena.ts';
import { startUpdatable } from '../support/engines/scripted.ts';
import { testValues } from '../support/engines/values.ts';
import { startVirtuoso } from '../support/engines/virtuoso.ts';

describe('Virtuoso', () => testValues(startVirtuoso, { inParts: true }));
describe('Jena', () => testValues(startJena));
describe.each(['fuseki', 'blazegraph', 'rdf4j'])('%s', (name) =>
  testValues(() => startUpdatable(name), { inParts: name === 'blazegraph' }),
);
