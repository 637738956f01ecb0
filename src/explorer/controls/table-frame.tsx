import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  label: string;
  /** Stands for the rows. Other rows are shown from their top. */
  contents: string;
  children: ComponentChildren;
}

/** A table that scrolls by itself where it is larger than its room. */
export function TableFrame({ label, contents, children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    frame.current?.scrollTo({ top: 0 });
    frame.current?.parentElement?.scrollTo({ top: 0 });
  }, [contents]);
  return (
    <div class="table-frame" ref={frame}>
      <table aria-label={label}>{children}</table>
    </div>
  );
}
