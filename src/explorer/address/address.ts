/** A query and one of its foci. */
export interface Place {
  readonly lisql: string;
  readonly focus: number;
}

export interface Sort {
  readonly chain: string;
  readonly descending: boolean;
}

/** The query that every node matches, and the chain that leads from an item to itself. */
export const ANY = '?';

export const VIEWS = ['overview', 'gallery', 'table', 'summary', 'map'] as const;
export const STATISTICS = ['count', 'sum', 'mean', 'min', 'max'] as const;
const GROUP_ORDERS = ['falling', 'rising', 'group'] as const;
const DEFAULT_ROWS = 25;
export const ROW_CHOICES = [10, DEFAULT_ROWS, 100] as const;

export type View = (typeof VIEWS)[number];
export type Statistic = (typeof STATISTICS)[number];
export type GroupOrder = (typeof GROUP_ORDERS)[number];

/** The whole of what is on show. Whatever is undefined is left to the page. */
export interface Address {
  /** Without it, the dataset's home applies. */
  readonly lisql?: string;
  readonly focus: number;
  readonly language?: string;
  /** The name of the item whose page covers the view. */
  readonly item?: string;
  readonly view?: View;
  /** The chains whose value boxes are open. */
  readonly boxes?: readonly string[];
  readonly columns?: readonly string[];
  readonly sort?: Sort;
  /** Counted from 1. */
  readonly page: number;
  readonly rows: number;
  /** The chain that a summary groups by, the one that it measures, and the figure that it charts. */
  readonly group?: string;
  readonly measure?: string;
  readonly statistic?: Statistic;
  readonly groupOrder?: GroupOrder;
}

export const BLANK_ADDRESS: Address = { focus: 0, page: 1, rows: DEFAULT_ROWS };

const FOCUS = /^\d{1,9}$/;
/** Few enough digits that the offset of any page is a GraphQL Int. */
const PAGE = /^[1-9]\d{0,6}$/;
const LANGUAGE_TAG = /^[a-z]{2,8}(?:-[a-z\d]{1,8})*$/i;

/** A value that makes no sense is read as if it were not there. */
export function readAddress(search: string): Address {
  const parameters = new URLSearchParams(search);
  const text = (name: string) => parameters.get(name) || undefined;
  const list = (name: string) =>
    parameters.has(name) ? [...new Set(parameters.getAll(name).filter(Boolean))] : undefined;
  const matching = (name: string, pattern: RegExp) => pattern.exec(parameters.get(name) ?? '')?.[0];
  const oneOf = <T>(name: string, choices: readonly T[]) => choices.find((choice) => String(choice) === text(name));
  return {
    lisql: text('lisql'),
    focus: Number(matching('focus', FOCUS) ?? 0),
    language: matching('lang', LANGUAGE_TAG),
    item: text('item'),
    view: oneOf('view', VIEWS),
    boxes: list('box'),
    columns: list('column'),
    sort: readSort(text('sort')),
    page: Number(matching('page', PAGE) ?? 1),
    rows: oneOf('rows', ROW_CHOICES) ?? DEFAULT_ROWS,
    group: text('group'),
    measure: text('of'),
    statistic: oneOf('stat', STATISTICS),
    groupOrder: oneOf('order', GROUP_ORDERS),
  };
}

function readSort(text: string | undefined): Sort | undefined {
  const chain = text?.replace(/^-/, '');
  return chain ? { chain, descending: chain !== text } : undefined;
}

/** Relative, so that the page works under any path. */
export function hrefOf(address: Address): string {
  const parameters = new URLSearchParams();
  const add = (name: string, value: string | number | undefined, usual?: number) => {
    if (value !== undefined && value !== usual) parameters.append(name, String(value));
  };
  const addList = (name: string, values: readonly string[] | undefined) => {
    for (const value of values ?? []) add(name, value);
    // An empty value tells "none" from "the suggested ones".
    if (values?.length === 0) add(name, '');
  };
  add('lisql', address.lisql);
  add('focus', address.focus, BLANK_ADDRESS.focus);
  add('item', address.item);
  add('view', address.view);
  addList('box', address.boxes);
  addList('column', address.columns);
  if (address.sort) add('sort', `${address.sort.descending ? '-' : ''}${address.sort.chain}`);
  add('page', address.page, BLANK_ADDRESS.page);
  add('rows', address.rows, BLANK_ADDRESS.rows);
  add('group', address.group);
  add('of', address.measure);
  add('stat', address.statistic);
  add('order', address.groupOrder);
  add('lang', address.language);
  return `?${parameters}`;
}

/** The first screen. */
export function startAddress({ language }: Address): Address {
  return { ...BLANK_ADDRESS, language, view: 'overview' };
}

/** A place that lists another kind of thing, to which the boxes, the columns and the summary do not carry over. */
export function movedTo({ language, rows }: Address, { lisql, focus }: Place): Address {
  return { ...BLANK_ADDRESS, language, rows, lisql, focus };
}

/** The table of a new query. */
export function listOf(address: Address, lisql: string): Address {
  return movedTo(address, { lisql, focus: 0 });
}

/** A place that lists more or fewer of the same kind of thing, and so keeps the view. */
export function refinedTo(address: Address, { lisql, focus }: Place): Address {
  const view = address.view === 'overview' ? undefined : address.view;
  return { ...address, lisql, focus, view, item: undefined, page: 1 };
}

/** The list with the entry taken out if it is there, and else added. */
export function toggled(list: readonly string[], entry: string): string[] {
  return list.includes(entry) ? list.filter((other) => other !== entry) : [...list, entry];
}
