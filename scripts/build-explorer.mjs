import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'dist/explorer';
/** The server lets browsers keep a file for ever if its name has a hash. */
const HASHED_NAME = '[name]-[hash]';

// The chunks of an earlier build have other names, and would be served and packed along.
rmSync(OUT, { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: [
    { in: 'src/explorer/main.tsx', out: 'explorer' },
    { in: 'src/explorer/styles/explorer.css', out: 'explorer' },
    { in: 'src/explorer/index.html', out: 'index' },
    { in: 'src/explorer/icon.svg', out: 'icon' },
    { in: 'fixtures/record-covers.svg', out: 'demo-covers' },
  ],
  outdir: OUT,
  bundle: true,
  splitting: true,
  chunkNames: HASHED_NAME,
  minify: true,
  metafile: true,
  format: 'esm',
  target: 'es2022',
  // The only pictures are those of Leaflet's pins and layer menu, which the map does not use.
  loader: { '.html': 'copy', '.svg': 'copy', '.png': 'empty' },
});

writeFileSync(`${OUT}/licences.txt`, licencesOf(Object.keys(metafile.inputs)));

/** The bundled libraries ask that their licences go with every copy. */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return `${name} ${version}\n\n${readFileSync(`${folder}/LICENSE`, 'utf8')}`;
  });
  return notices.sort().join('\n\n');
}
