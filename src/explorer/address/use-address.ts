import { useEffect, useState } from 'preact/hooks';
import { type Address, hrefOf, readAddress } from './address.ts';

export interface Browsing {
  readonly address: Address;
  /** Adds an entry to the browser's history. */
  go(address: Address): void;
}

const currentAddress = () => readAddress(location.search);

export function useAddress(): Browsing {
  const [address, setAddress] = useState(currentAddress);
  useEffect(() => {
    const update = () => setAddress(currentAddress());
    addEventListener('popstate', update);
    return () => removeEventListener('popstate', update);
  }, []);

  const go = (next: Address) => {
    const before = currentAddress();
    if (hrefOf(next) === hrefOf(before)) return;
    history.pushState(null, '', hrefOf(next));
    if (next.item !== before.item || next.page !== before.page || !next.lisql !== !before.lisql) scrollTo(0, 0);
    setAddress(next);
  };
  return { address, go };
}
