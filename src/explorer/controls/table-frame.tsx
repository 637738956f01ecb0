import type { ComponentChildren } from 'preact';

/** A table that scrolls sideways by itself where it is wider than the screen. */
export function TableFrame({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="table-frame">
      <table aria-label={label}>{children}</table>
    </div>
  );
}
