import { startEmbedded } from './support/engines/embedded.ts';
import { asStoredByOxigraph } from './support/engines/stored.ts';
import { testProperties } from './support/properties.ts';

testProperties(async () => ({ ...(await startEmbedded()), asStored: asStoredByOxigraph }));
