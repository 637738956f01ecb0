import { focusRegion } from './keyboard-focus.ts';

/** For the keyboard, and seen only while it has the focus. It leads to the first item, or to the filters. */
export function SkipButton({ to }: { to: 'results' | 'filters' }) {
  const skip = () => {
    const region = document.querySelector<HTMLElement>(`.${to}`);
    const firstItem = region?.querySelector<HTMLElement>('.item a');
    if (firstItem) firstItem.focus();
    else focusRegion(region);
  };
  return (
    <button type="button" class="skip primary" onClick={skip}>
      Skip to the {to}
    </button>
  );
}
