import { type Layer, resolveSettings } from '../../config/resolve.ts';
import type { Settings } from '../../config/settings.ts';
import { Snapshot } from './snapshot.ts';

/** As `resolveSettings`. The settings that a snapshot among the files was built with stand below all these layers. */
export function resolveWithSnapshots(...layers: Layer[]): Settings {
  const files = layers.findLast(({ values }) => values.files !== undefined)?.values.files;
  const stored = (Array.isArray(files) ? files : []).flatMap((path): Layer[] => {
    const snapshot = typeof path === 'string' ? Snapshot.open(path) : undefined;
    snapshot?.close();
    return snapshot ? [{ values: snapshot.header.settings, nameOf: (key) => `${path}, ${key}` }] : [];
  });
  return resolveSettings(...stored, ...layers);
}
