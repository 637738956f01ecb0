// Writes the schema and the types of the explorer. With --check, fails if they are stale.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codegen } from '@graphql-codegen/core';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as typescriptOperations from '@graphql-codegen/typescript-operations';
import { parse, printSchema } from 'graphql';
import { createSchema } from '../src/graphql/schema.ts';

const EXPLORER = 'src/explorer';
const CONFIG = {
  // Operations as text spare the page a GraphQL printer.
  documentMode: 'string',
  enumsAsTypes: true,
  onlyOperationTypes: true,
  skipTypename: true,
  useTypeImports: true,
};

/** Each widget keeps its operations in its own folder. */
function explorerOperations() {
  return readdirSync(EXPLORER, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.graphql'))
    .sort()
    .map((name) => ({ location: name, document: parse(readFileSync(join(EXPLORER, name), 'utf8')) }));
}

function explorerTypes(sdl: string): Promise<string> {
  return codegen({
    filename: 'operations.ts',
    schema: parse(sdl),
    documents: explorerOperations(),
    config: CONFIG,
    plugins: [{ typescript: {} }, { typescriptOperations: {} }, { typedDocumentNode: {} }],
    pluginMap: { typescript, typescriptOperations, typedDocumentNode },
  });
}

/** What each generated file should hold, by its path. */
async function generatedFiles(): Promise<Record<string, string>> {
  const sdl = `${printSchema(createSchema())}\n`;
  return {
    'schema/schema.graphql': sdl,
    'src/explorer/operations.generated.ts': `// Written by "npm run generate".\n${await explorerTypes(sdl)}\n`,
  };
}

const isCheck = process.argv.includes('--check');

for (const [path, text] of Object.entries(await generatedFiles())) {
  if (!isCheck) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text) throw new Error(`${path} is stale. Run "npm run generate".`);
}
