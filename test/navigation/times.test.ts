import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { namesOf } from '../support/gateways.ts';

const TIMES = `
:stamp :at "2020-01-01T01:00:00+05:00"^^xsd:dateTimeStamp . :moment :at "2019-12-31T22:00:00Z"^^xsd:dateTime .
:month :at "2020-02"^^xsd:gYearMonth . :year :at "2019"^^xsd:gYear . :ides :at "-0044-03-15"^^xsd:date .
:week :at "P7D"^^xsd:duration . :hours :at "PT100H"^^xsd:duration . :number :at 2020 .`;

describeBothWays(TIMES, (gateway) => {
  const items = async (lisql, args = 'first: 20') =>
    namesOf((await gateway.place(lisql, `items(${args}) { nodes { lisql } }`)).items).join(' ');

  test.each([
    ['during 2020', 'month stamp'],
    ['during 2019-01-01', 'year'],
    ['during 2019-02 .. 2020-01', 'moment stamp'],
    ['during > 2020-01', 'month'],
    ['during -44', 'ides'],
    ['during < -0044-03', ''],
    ['>= 2020-01-01', 'stamp'],
  ])('%s takes the day as it is written', async (range, expected) => {
    expect(await items(`at : ${range}`)).toBe(expected);
  });

  test('times sort by their instant, between numbers and durations', async () => {
    expect(await items('at : ?', 'sortBy: { feature: "at : ?" }')).toBe(
      'number ides year stamp moment month hours week',
    );
  });
});
