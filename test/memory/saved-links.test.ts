import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';

const DATA = `
:short :n "007"^^xsd:short . :half :n 0.50 . :no :n "0"^^xsd:boolean . :big :n 1.5E3 . :film :n "PT90M"^^xsd:duration .
:noon :n "2020-01-01T12:00:00.000+00:00"^^xsd:dateTime . :tag :n "été indien"@FR-ca .`;

describeBothWays(DATA, (gateway) => {
  test.each([
    ['n : 7', 'short'],
    ['n : "007"^^xsd:short', 'short'],
    ['n : 0.5', 'half'],
    ['n : 0.500', 'half'],
    ['n : false', 'no'],
    ['n : "1500"^^xsd:double', 'big'],
    ['n : "PT1H30M"^^xsd:duration', 'film'],
    ['n : "2020-01-01T12:00:00Z"^^xsd:dateTime', 'noon'],
    ['n : "été indien"@fr-ca', 'tag'],
    ['n : match "\\\\b\\\\wté\\\\b"', 'tag'],
  ])('%s finds its item on files, however they spell the value', async (lisql, item) => {
    expect(namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items)).toEqual([item]);
  });
});
