// Writes the snapshot of one file again and again, until it is killed.
import { resolveSettings } from '../../dist/config/resolve.js';
import { Dataset } from '../../dist/dataset/dataset.js';

const [file, output] = process.argv.slice(2);
const settings = resolveSettings({ values: { files: [file] }, nameOf: String });
const dataset = await Dataset.start(settings, { oneShot: true, needsIndex: true });
console.log('writing');
for (;;) await dataset.writeSnapshot(output);
