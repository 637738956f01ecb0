/** A tile server that the operator has named. */
export interface Tiles {
  readonly url: string;
  readonly credit: string | null;
}

/** What the operator has set for the explorer. */
export interface Settings {
  readonly tiles: Tiles | null;
  readonly images: 'ask' | 'on' | 'off';
}

export async function loadSettings(): Promise<Settings> {
  return (await fetch('explorer.json')).json();
}
