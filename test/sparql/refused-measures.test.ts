import { expect, test } from '@jest/globals';
import { codeOf } from '../support/gateways.ts';
import { useGateway } from '../support/hooks.ts';

const gateway = useGateway(':x :p :y ; :q :z .', { dialect: 'virtuoso' });
const codeFor = async (lisql) => codeOf(await gateway.askPlace(lisql, 'sparql'));

test('the shapes with measures that Virtuoso gets wrong are refused, and ticked bars are not', async () => {
  expect(await codeFor('where count(p : ?) > 1 or where count(q : ?) > 1')).toBe('ENDPOINT_ERROR');
  expect(await codeFor('q with ? and where count(p : ?) > 1')).toBe('ENDPOINT_ERROR');
  expect(await codeFor('where count(p : ?) 1 .. 2 or where count(p : ?) 3 .. 4')).toBeUndefined();
});
