import { SaxesParser } from 'saxes';
import type { Document } from './document.ts';

/**
 * Reads an XML catalog, as Protégé writes one beside an ontology. Returns the URL of the local copy of each ontology
 * that it names. A catalog holds no data, so its faults are passed over.
 */
export async function readCatalog({ text, baseIri }: Document): Promise<Map<string, string>> {
  const copies = new Map<string, string>();
  const xml = new SaxesParser({ xmlns: true });
  xml.on('error', () => {});
  xml.on('opentag', ({ local, attributes: { name, uri } }) => {
    if (local !== 'uri' || !name || !uri || !URL.canParse(uri.value, baseIri)) return;
    copies.set(name.value, new URL(uri.value, baseIri).href);
  });
  for await (const chunk of text) xml.write(chunk);
  return copies;
}
