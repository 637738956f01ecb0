import { ANY, type Place } from '../address/address.ts';
import { type Asking, request } from '../client/request.ts';
import {
  type AmountFragment as Count,
  type FiguresFragment as Figures,
  type GroupFragment,
  RangeGroupsDocument,
  SummaryHeadDocument,
  ValueGroupsDocument,
  type ValueGroupsQueryVariables,
} from '../operations.generated.ts';
import { apartAmong } from '../text/apart.ts';
import { chainText, rangeText, termText } from '../text/format.ts';
import { type Quantity, quantityAmong, quantityOf } from '../text/vocabulary.ts';
import { type Position, positionOf } from './axis.ts';

const GROUPS_PER_REQUEST = 1000;
/** The API does not order groups by a statistic, so the page loads them all. It stops here, and says so. */
const MOST_GROUPS = 20_000;
/** With more numbers or dates than this, each group is a range of them. */
const MOST_SINGLE_QUANTITIES = 24;

export interface Question {
  readonly place: Place;
  readonly group: string;
  readonly measure: string | undefined;
}

export interface Group {
  /** The feature that its items have. */
  readonly lisql: string;
  readonly label: string;
  /** For a file, where dates stay in ISO 8601. */
  readonly rawLabel?: string;
  readonly position?: Position;
  readonly count: Count;
  readonly figures: Figures | undefined;
}

export interface Grouping {
  readonly groupTitle: string;
  readonly measureTitle: string | undefined;
  readonly groups: readonly Group[];
  /** All the items as one group. */
  readonly whole: Group | undefined;
  /** The number of items that are in no group, if that is known. */
  readonly ungrouped: number;
  /** Whether the groups are ranges, and so come in their own order. */
  readonly areRanges: boolean;
  readonly isComplete: boolean;
}

type Variables = Omit<ValueGroupsQueryVariables, 'offset' | 'first'>;
type Groups = Pick<Grouping, 'groups' | 'isComplete'>;

export async function loadGrouping({ place, group, measure }: Question, asking: Asking): Promise<Grouping> {
  const variables = { ...place, group, measure: measure ?? ANY, hasMeasure: measure !== undefined };
  const head = (await request(SummaryHeadDocument, variables, asking)).place;
  const values = head.group?.values;
  const areMany = (values?.totalCount?.value ?? 0) > MOST_SINGLE_QUANTITIES;
  const quantity = quantityAmong(values?.nodes.map(({ term }) => term) ?? []);
  const ranges = areMany && quantity ? await loadRanges(variables, quantity, asking) : undefined;
  // A few texts that spell numbers get no bars.
  const areRanges = Boolean(ranges?.groups.length);
  const { count, statistics } = head;
  return {
    ...(ranges && areRanges ? ranges : await loadValues(variables, asking)),
    groupTitle: chainText(head.group?.via ?? []),
    measureTitle: head.measure ? chainText(head.measure.via) : undefined,
    whole: count ? { lisql: ANY, label: 'All items', count, figures: statistics ?? undefined } : undefined,
    ungrouped: count?.exact && head.group?.count.exact ? count.value - head.group.count.value : 0,
    areRanges,
  };
}

async function loadValues(variables: Variables, asking: Asking): Promise<Groups> {
  const groups: GroupFragment[] = [];
  let isComplete = true;
  let hasNext = true;
  while (hasNext && groups.length < MOST_GROUPS) {
    const window = { offset: groups.length, first: GROUPS_PER_REQUEST };
    const page = (await request(ValueGroupsDocument, { ...variables, ...window }, asking)).place.box?.values;
    groups.push(...(page?.nodes ?? []));
    isComplete &&= page?.complete === true;
    hasNext = page?.pageInfo.hasNextPage === true && page.nodes.length > 0;
  }
  const apart = apartAmong(groups.map(({ term }) => term));
  return {
    groups: groups.map((group) => groupOf({ ...group, term: group.term && apart(group.term) })),
    isComplete: isComplete && !hasNext,
  };
}

async function loadRanges(variables: Variables, quantity: Quantity, asking: Asking): Promise<Groups> {
  const { place } = await request(RangeGroupsDocument, { ...variables, buckets: MOST_SINGLE_QUANTITIES }, asking);
  return { groups: place.box?.ranges?.map((range) => groupOf(range, quantity)) ?? [], isComplete: true };
}

function groupOf(feature: GroupFragment, quantity?: Quantity): Group {
  const { lisql, label, term, count, statistics } = feature;
  return {
    lisql,
    label: term ? termText(term) : rangeText(label),
    rawLabel: quantityOf(term) === 'time' ? label : undefined,
    position: positionOf(feature, quantity),
    count,
    figures: statistics ?? undefined,
  };
}
