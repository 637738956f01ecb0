import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  label: string;
  class?: string;
  /** Stands for the rows. Other rows are shown from their top. */
  contents: string;
  /** When it grows, the new column is brought into sight. */
  columnCount?: number;
  children: ComponentChildren;
}

/** A table that scrolls by itself where it is larger than its room. */
export function TableFrame({ label, class: frameClass = '', contents, columnCount = 0, children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    frame.current?.scrollTo({ top: 0 });
    frame.current?.parentElement?.scrollTo({ top: 0 });
  }, [contents]);

  const countBefore = useRef(columnCount);
  useLayoutEffect(() => {
    if (columnCount > countBefore.current) frame.current?.scrollTo({ left: frame.current.scrollWidth });
    countBefore.current = columnCount;
  }, [columnCount]);
  return (
    <div class={`table-frame ${frameClass}`} ref={frame}>
      <table aria-label={label}>{children}</table>
    </div>
  );
}
