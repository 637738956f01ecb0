import { useEffect, useRef } from 'preact/hooks';
import { type Address, hrefOf } from '../address/address.ts';

/** The parts of the page that can stand in for a control which is gone. */
const REGION = '.panel, section, dialog, main';

/**
 * A browser drops the keyboard's focus to the body when the focused control is removed, and the next Tab starts from the top.
 * This hands it to the nearest region that is still there. On the way back from an item's page, it goes on to the link
 * that led to the item, as soon as that has loaded.
 */
export function useFocusKeeper(address: Address): void {
  const returnHref = useRef<string | undefined>(undefined);
  const itemBefore = useRef(address.item);
  if (address.item !== itemBefore.current) {
    returnHref.current = address.item ? undefined : hrefOf({ ...address, item: itemBefore.current });
    itemBefore.current = address.item;
  }

  useEffect(() => {
    /** The focused element, and then its ancestors. */
    let path: HTMLElement[] = [];
    const listening = new AbortController();
    const { signal } = listening;
    const remember = (event: Event) => {
      path = event.composedPath().filter((node) => node instanceof HTMLElement);
    };
    const stopReturning = () => {
      returnHref.current = undefined;
    };
    addEventListener('focusin', remember, { signal });
    for (const event of ['keydown', 'pointerdown', 'wheel'])
      addEventListener(event, stopReturning, { signal, capture: true });

    const observer = new MutationObserver(() => {
      if (path[0]?.isConnected === false && document.activeElement === document.body) {
        focusRegion(path.find((element) => element.isConnected && element.matches(REGION)));
      }
      const link = returnHref.current && document.querySelector(`main a[href="${CSS.escape(returnHref.current)}"]`);
      if (!(link instanceof HTMLElement)) return;
      stopReturning();
      link.focus();
    });
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, []);
}

export function focusRegion(region: HTMLElement | null | undefined): void {
  const target = region ?? document.querySelector('main');
  if (!target) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}
