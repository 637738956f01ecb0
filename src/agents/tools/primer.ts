// LISQL in twenty lines. A model copies what it sees, so the examples use names that the graph has.
import { stemOf } from '../columns.ts';
import { cut, LISQL_LENGTH } from '../text/format.ts';
import type { Section } from '../text/sections.ts';
import type { ClassProfile, PropertyProfile, Value } from './class-profile.ts';

const NUMBER_TYPE = /#(?:\w*[iI]nt(?:eger)?|decimal|double|float|\w*(?:[lL]ong|[sS]hort))$/;
const TIME_TYPE = /#(?:date|dateTime|dateTimeStamp|gYear|gYearMonth)$/;

/** A class, one of its properties and a value of that, as they are written: `a Album`, `artist : `, `Queen`. */
interface Example {
  readonly items: string;
  readonly step: string;
  readonly value: string;
  readonly label: string;
}

/** For a graph that has no such property, the line still shows the form. */
const placeholder = (value: string): Example => ({ items: 'a CLASS', step: 'PROPERTY : ', value, label: value });

type Test = (value: Value, property: PropertyProfile) => boolean;

/** Each property with its class. Those that most members have come first, as they make the most natural examples. */
function propertiesOf(profiles: readonly ClassProfile[]) {
  const all = profiles.flatMap(({ lisql, properties: { nodes } }) =>
    nodes.map((property) => ({
      items: lisql,
      property,
      isRare: property.count.value * 2 < (nodes[0]?.count.value ?? 0),
    })),
  );
  return all.sort((a, b) => Number(a.isRare) - Number(b.isRare));
}

/** The first example that passes the first test, or else the second, and so on. */
function exampleOf(profiles: readonly ClassProfile[], ...tests: readonly Test[]): Example | undefined {
  for (const test of tests) {
    for (const { items, property } of propertiesOf(profiles)) {
      const value = property.examples.find((one) => one.lisql !== null && test(one, property));
      if (value?.lisql) return { items, step: stemOf(property.lisql), value: value.lisql, label: value.label };
    }
  }
  return undefined;
}

const isThing: Test = ({ kind, types }) => kind === 'IRI' && types.length > 0;
const isIri: Test = ({ kind }) => kind === 'IRI';
const isNumber: Test = ({ datatype, lisql }) => NUMBER_TYPE.test(datatype ?? '') && /^-?\d/.test(lisql ?? '');
const isTime: Test = ({ datatype, label }) => TIME_TYPE.test(datatype ?? '') && /^\d{4}/.test(label);
const isRepeatedThing: Test = (value, property) => property.isRepeated && isThing(value, property);
const isRepeated: Test = (_, property) => property.isRepeated;

export function primerOf(profiles: readonly ClassProfile[]): Section {
  const link = exampleOf(profiles, isThing, isIri, () => true) ?? placeholder('VALUE');
  const number = exampleOf(profiles, isNumber) ?? placeholder('10');
  const time = exampleOf(profiles, isTime) ?? placeholder('1970');
  const several = exampleOf(profiles, isRepeatedThing, isRepeated) ?? link;
  const year = Number.parseInt(time.label, 10);
  const amount = Math.floor(Number(number.label));
  const word = JSON.stringify(/[\p{L}\p{N}]{3,20}/u.exec(link.label)?.[0] ?? 'word');
  const twoSteps = twoStepsOf(profiles) ?? { items: link.items, chain: `${link.step}PROPERTY : ?` };
  const lines = [
    [link.items, 'the members of a class and its subclasses. `?` is anything'],
    [link.value, 'one item. Write names exactly as the tools give them, without the label in round brackets'],
    [`${link.items} and ${link.step}${link.value}`, 'those with that value. Keep the spaces around the colon'],
    [`${link.step.replace(/: $/, 'of ')}${link.items}`, '`of` goes backwards: the values that they have'],
    [`${twoSteps.items} and ${twoSteps.chain}`, 'steps nest. Steps that end in `?` are a chain'],
    [
      `${link.items} and not ${link.step}?`,
      'those without a value. `and`, `or` and `not` take brackets: `p : (A or B)`',
    ],
    [`${link.step}called ${word}`, 'by words of the label. `about "…"` forgives typos and reads all texts'],
    [`${number.step}>= ${amount}`, 'also `<`, `<=`, `>`, `=` and `1 .. 5`; dates as `>= 1970-01-31`'],
    [`${time.step}during ${year} .. ${year + 1}`, 'dates and years; also `during 1970-01` and `during < 1970`'],
    [
      'p : "text"@en',
      'a literal matches only with its language or datatype; `p : match "^re"` is a regular expression',
    ],
    ['trans p : X', 'one or more steps; `opt trans p : X` also includes X itself'],
    ['p : ?X and q : ?X', 'a variable is the same node in both places; `q : not ?X` is another'],
    [`count(${several.step}?)`, 'a measure: one number for each item. Also `sum`, `mean`, `min`, `max`, and + - * /'],
    [`${several.items} and where count(${several.step}?) >= 2`, '`where` compares measures and numbers'],
    [
      `${number.items} and where max(${number.step}?) * 2 >= ${amount * 2}`,
      "`max(p : ?)` is the item's own number; it reads numbers in strings too",
    ],
    ['count(p : [q : X])', 'square brackets mark what is counted; `sum(p : (q : X and r : [?]))` sums only some'],
    ['sum(p : ?, max(q : ?) * max(r : ?))', 'after a comma, a measure of each value, such as the lines of an order'],
    ['min(p : ?) - min(q : ?)', 'in a measure a date is a year with a fraction, so this is a number of years'],
  ];
  return {
    title:
      'LISQL. A query is a set of items. Sorting and top-N are arguments of `table`. p, q, r and X stand for names.',
    lines: lines.map(([example = '', meaning]) => `\`${cut(example, LISQL_LENGTH)}\` ${meaning}`),
  };
}

function twoStepsOf(profiles: readonly ClassProfile[]): { items: string; chain: string } | undefined {
  return propertiesOf(profiles).flatMap(({ items, property }) =>
    property.further.map(({ lisql }) => ({ items, chain: lisql })),
  )[0];
}
