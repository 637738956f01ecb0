import { TermLink } from '../controls/link.tsx';
import { termText } from '../text/format.ts';
import type { Item, Match } from './rows.ts';

const MAX_SNIPPETS = 2;
/** The gateway cuts a text to about this length, at any word. */
const LONG_TEXT = 150;
/** A cell has room for a few lines, so the first word that is found must come early. */
const MAX_LEAD = 30;

const wordsIn = ({ text, spans }: Match) => spans.map(({ start, end }) => text.slice(start, end).toLowerCase());

/** An item's name, with the words of the search marked. */
export function FoundName({ item }: { item: Item }) {
  const match = item.matches?.find(({ text }) => text === termText(item));
  return <TermLink term={item}>{match && <Marked {...match} />}</TermLink>;
}

/** The texts that have the words which the item's name lacks. */
export function Snippets({ item }: { item: Item }) {
  const { matches } = item;
  const shown = new Set(matches?.filter(({ text }) => text === termText(item)).flatMap(wordsIn));
  const explaining: Match[] = [];
  for (const match of matches ?? []) {
    if (wordsIn(match).some((word) => !shown.has(word))) explaining.push(match);
    for (const word of wordsIn(match)) shown.add(word);
  }
  return (
    <>
      {explaining.slice(0, MAX_SNIPPETS).map((match) => (
        <bdi key={match.text} class="snippet">
          <Marked {...withShortLead(match)} />
          {match.text.length > LONG_TEXT && ' …'}
        </bdi>
      ))}
    </>
  );
}

function withShortLead(match: Match): Match {
  const { text, spans } = match;
  const first = spans[0]?.start ?? 0;
  const cut = text.indexOf(' ', first - MAX_LEAD);
  if (first <= MAX_LEAD || cut < 0 || cut >= first) return match;
  const shift = cut - 1;
  return {
    text: `…${text.slice(cut)}`,
    spans: spans.map(({ start, end }) => ({ start: start - shift, end: end - shift })),
  };
}

function Marked({ text, spans }: Match) {
  return (
    <>
      {spans.map(({ start, end }, i) => [
        text.slice(spans[i - 1]?.end ?? 0, start),
        <mark key={start}>{text.slice(start, end)}</mark>,
      ])}
      {text.slice(spans.at(-1)?.end ?? 0)}
    </>
  );
}
