import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import semver from 'semver';

// @graphql-tools/schema and @graphql-tools/merge are Yoga's. They stand in package.json, with exact versions, because
// later ones bring a package that needs Node.js 22, and `overrides` has no effect on those who install the gateway.
// The one override does the same for the code generator, which only a checkout installs.
test('no dependency needs a newer Node.js than the package does', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const oldest = semver.minVersion(packages[''].engines.node);
  const tooNew = Object.entries(packages).filter(([, { engines }]) => !semver.satisfies(oldest, engines?.node ?? '*'));
  expect(tooNew.map(([path]) => path)).toEqual([]);
});
