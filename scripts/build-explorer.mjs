import { build } from 'esbuild';

await build({
  entryPoints: [
    { in: 'src/explorer/main.tsx', out: 'explorer' },
    { in: 'src/explorer/styles/explorer.css', out: 'explorer' },
    { in: 'src/explorer/index.html', out: 'index' },
    { in: 'src/explorer/icon.svg', out: 'icon' },
  ],
  outdir: 'dist/explorer',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  loader: { '.html': 'copy', '.svg': 'copy' },
});
