import type { Connection } from '../api.ts';
import { countText } from './format.ts';

/** What the sections of an answer may take together. The rest of its 16,000 characters is for warnings and the link. */
export const ROOM = 12_500;

/** A part of an answer. Lines are dropped from its end if there is no room for them. */
export interface Section {
  readonly title?: string;
  readonly lines: readonly string[];
  /** Given how many lines are shown, says what was left out and how to get it. */
  readonly closing?: (shown: number) => string | undefined;
}

/** A list from the API, with a closing line if it is not all there. `advice` says how to get the rest. */
export function listSection<Node>(
  title: string,
  { nodes, totalCount, complete }: Connection<Node>,
  lineOf: (node: Node) => string,
  advice: string,
): Section[] {
  const closing = (shown: number) => {
    const rest = (totalCount?.value ?? nodes.length) - shown;
    if (rest > 0)
      return `… ${countText({ value: rest, exact: complete && totalCount?.exact === true })} more. ${advice}`;
    return complete ? undefined : '… This list is partial: the endpoint could not give all of it.';
  };
  return nodes.length > 0 || !complete ? [{ title, lines: nodes.map(lineOf), closing }] : [];
}

/**
 * The text of the sections. Short ones are shown whole, and the long ones share equally what those leave: with room
 * for 100, sections of 10, 200 and 300 get 10, 45 and 45.
 */
export function fitted(sections: readonly Section[], room = ROOM): string {
  const shortestFirst = sections
    .map((section, position) => ({ section, position, length: textOf(section, section.lines.length).length }))
    .sort((a, b) => a.length - b.length);
  const texts: string[] = [];
  let left = room;
  for (const [done, { section, position }] of shortestFirst.entries()) {
    const text = within(section, left / (sections.length - done));
    texts[position] = text;
    left -= text.length;
  }
  return texts.filter(Boolean).join('\n\n');
}

function within(section: Section, room: number): string {
  let shown = section.lines.length;
  // One line stays in any case, or paging through a table would never advance.
  while (shown > 1 && textOf(section, shown).length > room) shown--;
  return textOf(section, shown);
}

function textOf({ title, lines, closing }: Section, shown: number): string {
  const leftOut = shown < lines.length ? `… ${lines.length - shown} more lines are left out.` : undefined;
  return [title, ...lines.slice(0, shown), closing?.(shown) ?? leftOut].filter(Boolean).join('\n');
}
