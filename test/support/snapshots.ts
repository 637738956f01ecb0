import { Dataset } from '../../src/dataset/dataset.ts';
import { settingsOf } from './gateways.ts';

/** Does what `lisql-gateway snapshot` does, in this process. Returns the path. */
export async function writeSnapshotOf(values, path) {
  const dataset = await Dataset.start(settingsOf({ ...values, warm: 'on' }), { oneShot: true, needsIndex: true });
  await dataset.writeSnapshot(path).finally(() => dataset.close());
  return path;
}
