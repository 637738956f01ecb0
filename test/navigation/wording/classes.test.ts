import { beforeAll, expect, test } from '@jest/globals';
import { useGateway } from '../../support/hooks.ts';

const DATA = `:painting rdfs:subClassOf :artefact . :inMuseum rdfs:domain :artefact .
  :p1 a :painting ; :inMuseum :m1 ; :createdBy :Monet ; :lentTo :m2 . :p2 a :painting ; :inMuseum :m1 , :m2 ; :createdBy :Renoir .
  :m1 a :museum . :m2 a :museum . :van :lentTo :m1 .`;
const indexed = useGateway(DATA, { warm: 'on' });
const remote = useGateway(DATA);
beforeAll(() => indexed.dataset.idle());

const sentenceOf = async (gateway, lisql) =>
  (await gateway.place(lisql, 'sentence { text }')).sentence.map(({ text }) => text).join('');

test('an index names the class that all the things at the other end have, and an endpoint the declared one', async () => {
  const lisql = 'a museum and inMuseum of createdBy : Renoir and not inMuseum of createdBy : Monet';
  expect(await sentenceOf(indexed, lisql)).toBe(
    'every museum with a painting created by Renoir and none created by Monet',
  );
  expect(await sentenceOf(remote, lisql)).toBe(
    'every museum with an artefact created by Renoir and none created by Monet',
  );
});

test('a class that only some of them have is not named', async () => {
  expect(await sentenceOf(indexed, 'a museum and lentTo of ?')).not.toContain('painting');
});
