import type { ComponentChildren } from 'preact';
import type { TallyFragment as Count } from './operations.generated.ts';
import type { Loading } from './use-query.ts';

export const countText = ({ value, exact }: Count): string => `${value.toLocaleString('en')}${exact ? '' : '+'}`;
export const itemsText = (count: Count): string =>
  `${countText(count)} ${count.exact && count.value === 1 ? 'item' : 'items'}`;

const ICONS = {
  select: 'M8 3v10M3 8h10',
  exclude: 'M3 8h10',
  cross: 'M2.500 8h10M9 4l4 4-4 4',
  pivot: 'M3 3v4h4M3.400 7A5 5 0 1 1 4 11',
  expand: 'M6 4l4 4-4 4',
  close: 'M4 4l8 8M12 4l-8 8',
  link: 'M5 11l6-6M6 5h5v5',
};

export function Icon({ name }: { name: keyof typeof ICONS }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: keyof typeof ICONS;
  label: string;
  onClick: () => void;
  id?: string;
  'aria-expanded'?: boolean;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps) {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

export function SearchField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

/** One panel's share of loading and failing. What it showed before stays, dimmed, until the new answer is there. */
export function Loaded<Data>({ from, children }: { from: Loading<Data>; children: (data: Data) => ComponentChildren }) {
  const { data, error, isLoading, retry } = from;
  return (
    <div class="loaded" aria-busy={isLoading}>
      {error && (
        <p class="problem" role="alert">
          <span>{error.message}</span>
          <button type="button" onClick={retry}>
            Retry
          </button>
        </p>
      )}
      {data === undefined ? isLoading && <p class="note">Loading…</p> : children(data)}
    </div>
  );
}
