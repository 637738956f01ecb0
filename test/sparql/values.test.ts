import { startEmbedded } from '../support/engines/embedded.ts';
import { testValues } from '../support/engines/values.ts';

testValues(startEmbedded);
