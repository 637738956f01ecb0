import { startEmbedded } from './support/engines/embedded.ts';
import { testProperties } from './support/properties.ts';

testProperties(startEmbedded);
