import { describe } from '@jest/globals';
import { startUpdatable } from '../support/engines/scripted.ts';
import { startVirtuoso } from '../support/engines/virtuoso.ts';
import { testHiding } from '../support/hiding.ts';

describe.each(['fuseki', 'blazegraph', 'rdf4j'])('%s', (name) => testHiding(() => startUpdatable(name)));
describe('Virtuoso', () => testHiding(startVirtuoso, { mayRefuse: true }));
