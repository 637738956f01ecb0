import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Props {
  /** What its button shows. */
  label: ComponentChildren;
  /** The button's name, if that says too little. */
  name?: string;
  class?: string;
  children: (close: () => void) => ComponentChildren;
}

const SCREEN_MARGIN_PX = 12;

/** A button that opens a panel below it. Escape, or a click or the keyboard's focus elsewhere, closes it. */
export function Popover({ label, name, class: buttonClass, children }: Props) {
  const [isOpen, setOpen] = useState(false);
  const whole = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const close = () => {
    setOpen(false);
    button.current?.focus();
  };

  useEffect(() => {
    if (!isOpen) return undefined;
    const listening = new AbortController();
    const { signal } = listening;
    const closeIfOutside = ({ target }: Event) => {
      if (!whole.current?.contains(target as Node)) setOpen(false);
    };
    addEventListener('pointerdown', closeIfOutside, { signal });
    addEventListener('focusin', closeIfOutside, { signal });
    addEventListener('keydown', ({ key }) => key === 'Escape' && close(), { signal });
    return () => listening.abort();
  }, [isOpen]);

  useLayoutEffect(() => {
    if (!panel.current) return;
    const excess = panel.current.getBoundingClientRect().right + SCREEN_MARGIN_PX - document.body.clientWidth;
    panel.current.style.left = `${Math.min(0, -excess)}px`;
  }, [isOpen]);

  return (
    <div class="popover" ref={whole}>
      <button
        ref={button}
        type="button"
        class={buttonClass}
        aria-label={name}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {label}
      </button>
      {isOpen && (
        <div class="panel" ref={panel}>
          {children(close)}
        </div>
      )}
    </div>
  );
}
