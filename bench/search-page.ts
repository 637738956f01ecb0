// What a search page adds to a plain click: a sorted table with statistics, and a box that answers each keystroke.
import assert from 'node:assert/strict';
import { transform } from '../src/index.ts';
import { LABEL_CLICK, startBenchGateway, TABLE_CLICK } from './client.ts';
import { geometricMean, percentile, printTable } from './measures.ts';
import { keptSession, rehearse, splitSession, WALKS } from './session.ts';

const SUGGESTIONS = `query($lisql: String!, $focus: Int!, $text: String!) {
  place(lisql: $lisql, focus: $focus) { suggestions(text: $text) { lisql label count { value } } }
}`;
const COMPLETIONS = 'query($text: String!) { completions(lisql: $text) { text start end label count { value } } }';
const MAX_LETTERS = 8;
const REHEARSALS = 20;

export async function benchSearchPage(graph) {
  const { rehearsal, clicks } = splitSession(await keptSession(graph, WALKS));
  const times = {};
  // Each kind of click has a gateway of its own, to which every place is new.
  for (const [name, query] of [
    ['Plain click'],
    ['Page sorted by label', LABEL_CLICK],
    ['Sorted page, statistics in each row', TABLE_CLICK],
  ]) {
    const gateway = await startBenchGateway(...graph.files);
    await rehearse(gateway, rehearsal, undefined, query);
    times[name] = [];
    for (const click of clicks) times[name].push(checked(await gateway.click(click, query)).ms);
    if (!query) {
      for (let round = 0; round < REHEARSALS; round++) await type(gateway, rehearsal);
      Object.assign(times, await type(gateway, clicks));
    }
    await gateway.stop();
  }
  const plain = geometricMean(times['Plain click']);
  const rows = Object.entries(times).map(([name, all]) => ({
    '': `${name} (${all.length})`,
    ms: geometricMean(all),
    '95th percentile, ms': percentile(all, 0.95),
    'Plain clicks': geometricMean(all) / plain,
  }));
  printTable(`A search page on ${graph.name}`, rows);
}

function checked(answer) {
  assert.equal(answer.errors, undefined);
  return answer;
}

/** At each place, types a word of the label of a value in its first box, letter by letter. */
async function type(gateway, clicks) {
  const suggestions = [];
  const completions = [];
  for (const click of clicks) {
    const { lisql, focus } = transform({ lisql: click.lisql, focus: click.focus }, click.steps);
    const label = (await gateway.click(click)).place.first?.values.nodes.at(-1)?.term.label;
    const word = /\p{L}{3,}/u.exec(label ?? '')?.[0].slice(0, MAX_LETTERS) ?? '';
    const start = `(${lisql}) and <${click.boxes[0]}> : `;
    // Completions go on from the whole query, whose items are the place's unless a crossing has moved the focus.
    const isAtRoot = !click.where.includes('SELECT');
    for (let length = 1; length <= word.length; length++) {
      const text = word.slice(0, length);
      suggestions.push(checked(await gateway.ask(SUGGESTIONS, { lisql, focus, text })).ms);
      if (isAtRoot) completions.push(checked(await gateway.ask(COMPLETIONS, { text: start + text })).ms);
    }
  }
  return { 'Keystroke of suggestions': suggestions, 'Keystroke of completions': completions };
}
