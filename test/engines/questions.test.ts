import { describe } from '@jest/globals';
import { testQuestions } from '../remote/questions.ts';
import { startUpdatable } from '../support/engines/scripted.ts';
import { startVirtuoso } from '../support/engines/virtuoso.ts';

describe.each(['fuseki', 'blazegraph', 'rdf4j'])('%s', (name) => testQuestions(() => startUpdatable(name)));
describe('virtuoso', () => testQuestions(startVirtuoso));
