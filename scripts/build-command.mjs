// Node.js takes longer to load the gateway's hundreds of modules than to read a snapshot. So the command gets them in one
// file. The library keeps the separate ones, and dependencies stay where npm put them.
import { build } from 'esbuild';

await build({
  entryPoints: ['dist/cli/main.js'],
  outdir: 'dist/cli',
  allowOverwrite: true,
  bundle: true,
  // What is imported only when it is used, such as the MCP server, stays apart.
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  packages: 'external',
  platform: 'node',
  format: 'esm',
});
