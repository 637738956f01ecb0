import { z } from 'zod';
import type { Feature } from '../api.ts';
import {
  countedText,
  countText,
  cut,
  featureText,
  firstOf,
  itemsText,
  LABEL_LENGTH,
  LISQL_LENGTH,
  termText,
} from '../text/format.ts';
import { listSection, type Section } from '../text/sections.ts';
import { tool } from '../tool.ts';
import { type ClassProfile, type PropertyProfile, profileOf, type Value } from './class-profile.ts';
import { contentsOf } from './main-classes.ts';
import { primerOf } from './primer.ts';

/** Without an index, each class costs the endpoint several requests. */
const MAIN_CLASSES = { withIndex: 12, withoutIndex: 6 };
const OTHER_CLASSES = 40;
const EXAMPLE_LENGTH = 40;
const KINDS = 3;

export const describe = tool({
  name: 'describe',
  title: 'Describe the graph',
  description:
    'Start here. Gives the main classes of the graph with their counts, their properties with the kinds of value and ' +
    "an example, and the syntax of LISQL with this graph's own names.",
  input: z.strictObject({}),

  async run(api) {
    const hasIndex = await api.hasIndex();
    const most = hasIndex ? MAIN_CLASSES.withIndex : MAIN_CLASSES.withoutIndex;
    const { title, home, nodes, classes, main } = await contentsOf(api, hasIndex, most);
    // In a graph without classes, the properties are still worth showing.
    const described: readonly Feature[] = main.length > 0 ? main : [{ lisql: '?', count: nodes, term: null }];
    const profiles = await Promise.all(
      described.map(({ lisql }) => api.orWarn(`the properties of \`${lisql}\``, profileOf(api, lisql, hasIndex))),
    );
    const others = classes.nodes.filter((one) => !main.includes(one));
    const total = classes.totalCount ?? { value: classes.nodes.length, exact: false };
    const otherClasses = {
      nodes: others.slice(0, OTHER_CLASSES),
      totalCount: { ...total, value: total.value - main.length },
      complete: classes.complete,
    };
    const introduction = [
      `Graph: ${cut(title, LABEL_LENGTH)}. Nodes: ${countText(nodes)}. Classes: ${countText(total)}.`,
      ...(home === '?' ? [] : [`Its owner suggests starting from: ${cut(home, LISQL_LENGTH)}`]),
      'Under each class: property | items that have it | kind of value | example',
    ];
    const sections = [
      { lines: introduction },
      ...described.map((one, i) => classSection(one, profiles[i])),
      ...listSection('Other classes | items', otherClasses, countedText, 'Look for one by name with `find`.'),
      primerOf(profiles.filter((profile) => profile !== undefined)),
    ];
    return { sections, view: [['view', 'overview']] };
  },
});

function classSection(one: Feature, profile: ClassProfile | undefined): Section {
  const example = profile?.examples.find(({ kind }) => kind === 'IRI');
  const title = `${featureText(one)}: ${itemsText(one.count)}${example ? `, such as ${termText(example)}` : ''}`;
  if (!profile) return { title, lines: [] };
  const { properties, inverses } = profile;
  const [list] = listSection(title, properties, propertyLine, 'See them with `explore`.');
  const incoming = inverses.totalCount?.value
    ? `Incoming: ${firstOf(inverses.nodes.map(featureText), inverses.totalCount)}`
    : undefined;
  return {
    title,
    lines: list?.lines ?? [],
    closing: (shown) => [list?.closing?.(shown), incoming].filter(Boolean).join('\n'),
  };
}

function propertyLine(property: PropertyProfile): string {
  const { examples, further, isRepeated } = property;
  const kinds = [...new Set(examples.map((value) => kindOf(value, property)))].slice(0, KINDS).join(' or ');
  const example = examples.find(({ kind }) => kind !== 'BLANK');
  // A blank node has no name to show, so the way through it is shown.
  const shown = example ? termText(example, EXAMPLE_LENGTH) : further.map(featureText).join(', ');
  const cells = [featureText(property), countText(property.count), isRepeated ? `${kinds}, several` : kinds, shown];
  return cells.filter(Boolean).join(' | ');
}

/** `integer`, `string@lang`, `a Person`, `IRI` or `unnamed`. */
function kindOf({ kind, datatype, language, types }: Value, { valueClass, isRepeated }: PropertyProfile): string {
  if (kind === 'LITERAL') return language ? 'string@lang' : cut((datatype ?? '').replace(/.*[#/]/, ''), LABEL_LENGTH);
  // Where items have several values, that class may be true of only one of them.
  const isOfValueClass = !isRepeated || types.some(({ lisql }) => lisql === valueClass?.lisql);
  const type = (isOfValueClass && valueClass) || types[0];
  if (kind === 'BLANK') return type ? `a ${termText(type)}, unnamed` : 'unnamed';
  return type ? `a ${termText(type)}` : 'IRI';
}
