import type { ListSize } from './state.ts';

interface List {
  readonly pageInfo: { readonly hasNextPage: boolean };
  readonly complete: boolean;
}

/** What a list leaves out, and the way to it. */
export function ListEnd({ list, size }: { list: List | null | undefined; size: ListSize }) {
  if (!list) return null;
  return (
    <>
      {list.pageInfo.hasNextPage && size.canGrow && (
        <button type="button" class="quiet more" onClick={size.grow}>
          Show more
        </button>
      )}
      {!list.complete && <p class="note">From a sample. Search to find others.</p>}
    </>
  );
}

interface FindFieldProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

/** Finds entries in one long list. */
export function FindField({ label, value, onChange }: FindFieldProps) {
  return (
    <input
      class="find"
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}
