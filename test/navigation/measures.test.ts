import { describeBothWays } from '../support/both-ways.ts';
import { ALBUMS, testMeasures } from '../support/measures.ts';

describeBothWays(ALBUMS, testMeasures);
