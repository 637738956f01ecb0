import { useEffect, useState } from 'preact/hooks';

export interface Place {
  readonly lisql: string;
  readonly focus: number;
}

/** What the page's address holds. Without a query, the dataset's home applies. */
export interface Address {
  readonly lisql: string | undefined;
  readonly focus: number;
  readonly language: string | undefined;
}

function read(): Address {
  const parameters = new URLSearchParams(location.search);
  return {
    lisql: parameters.get('lisql') || undefined,
    focus: Number(/^\d{1,9}$/.exec(parameters.get('focus') ?? '')?.[0] ?? 0),
    language: /^[a-z]{2,8}(?:-[a-z\d]{1,8})*$/i.exec(parameters.get('lang') ?? '')?.[0],
  };
}

export function hrefOf({ lisql, focus, language }: Address): string {
  return `?${new URLSearchParams({ ...(lisql && { lisql, focus: String(focus) }), ...(language && { lang: language }) })}`;
}

export function useAddress(): [Address, (next: Address) => void] {
  const [address, setAddress] = useState(read);
  useEffect(() => {
    const update = () => setAddress(read());
    addEventListener('popstate', update);
    return () => removeEventListener('popstate', update);
  }, []);
  const go = (next: Address) => {
    if (hrefOf(next) !== hrefOf(read())) history.pushState(null, '', hrefOf(next));
    setAddress(next);
  };
  return [address, go];
}
