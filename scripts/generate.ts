// Writes the schema and the types of the explorer. With --check, fails if they are stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { codegen } from '@graphql-codegen/core';
import * as typedDocumentNode from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as typescriptOperations from '@graphql-codegen/typescript-operations';
import { parse, printSchema } from 'graphql';
import { createSchema } from '../src/graphql/schema.ts';

const CONFIG = { enumsAsTypes: true, onlyOperationTypes: true, skipTypename: true, useTypeImports: true };

function typesFor(sdl: string, operations: string): Promise<string> {
  return codegen({
    filename: 'operations.ts',
    schema: parse(sdl),
    documents: [{ location: operations, document: parse(readFileSync(operations, 'utf8')) }],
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
    'src/explorer/operations.generated.ts': `// Written by "npm run generate".\n${await typesFor(sdl, 'src/explorer/operations.graphql')}\n`,
  };
}

const isCheck = process.argv.includes('--check');

for (const [path, text] of Object.entries(await generatedFiles())) {
  if (!isCheck) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text) throw new Error(`${path} is stale. Run "npm run generate".`);
}
