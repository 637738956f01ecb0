import type { ComponentChildren } from 'preact';
import type { Address } from '../address/address.ts';
import { Icon } from './icon.tsx';
import { Link } from './link.tsx';

interface Props {
  title: string;
  /** Undefined if the table is sorted by another column. */
  direction: 'ascending' | 'descending' | undefined;
  to: Address;
  class?: string;
  children?: ComponentChildren;
}

const ICONS = { ascending: 'up', descending: 'down' } as const;

/** The head of a column, which sorts by it when it is clicked. */
export function SortHead({ title, direction, to, class: cellClass, children }: Props) {
  return (
    <th scope="col" class={cellClass} aria-sort={direction}>
      <span class="head" style={{ '--characters': title.length }}>
        <Link to={to} aria-label={`Sort by ${title}`} title={`Sort by ${title}`}>
          {title} <Icon name={direction ? ICONS[direction] : 'sort'} />
        </Link>
        {children}
      </span>
    </th>
  );
}
