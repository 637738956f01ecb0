import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';
import { createSchema } from '../../src/graphql/schema.ts';
import { run } from '../support/processes.ts';

test('the printed schema and the generated types are up to date', async () => {
  expect(await run(process.execPath, ['--import', 'tsx', 'scripts/generate.ts', '--check'])).toMatchObject({ code: 0 });
});

test.each(readdirSync('schema/released'))('nothing breaks a client of release %s', (name) => {
  const schemas = [buildSchema(readFileSync(`schema/released/${name}`, 'utf8')), createSchema()];
  const changedDefaults = findDangerousChanges(...schemas).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE');
  expect([...findBreakingChanges(...schemas), ...changedDefaults]).toEqual([]);
});
