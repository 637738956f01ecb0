import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { IconButton } from '../controls/icon.tsx';
import { Notice } from './notice.tsx';

interface Props {
  title: string;
  /** The text of the button that closes it. */
  doneText: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** A modal panel at the edge of a narrow screen. */
export function Drawer({ title, doneText, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.setAttribute('closedby', 'any');
    dialog.current?.showModal();
  }, []);
  const close = () => dialog.current?.close();
  return (
    <dialog ref={dialog} class="drawer" aria-label={title} onClose={onClose}>
      <div class="drawer-head">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={close} />
      </div>
      <div class="drawer-body">{children}</div>
      <Notice />
      <button type="button" class="primary" onClick={close}>
        {doneText}
      </button>
    </dialog>
  );
}
