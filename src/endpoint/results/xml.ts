import { SaxesParser } from 'saxes';
import type { Term } from '../../rdf/terms.ts';
import type { Row } from '../endpoint.ts';
import { type ResultsReader, termOf } from './binding.ts';

export class XmlResults implements ResultsReader {
  private readonly parser = new SaxesParser({ xmlns: true });
  private rows: Row[] = [];
  private hasResults = false;

  constructor() {
    const open: string[] = [];
    let [row, name, value] = [{} as Record<string, Term>, '', ''];
    const append = (text: string) => {
      value += text;
    };
    this.parser.on('text', append);
    this.parser.on('cdata', append);
    this.parser.on('opentag', ({ local, attributes }) => {
      if (open.push(local) === 1 && local !== 'sparql') throw new SyntaxError(`it is a <${local}> document`);
      if (local === 'results') this.hasResults = true;
      if (local === 'result') row = {};
      if (local === 'binding') [name, value] = [attributes.name?.value ?? '', ''];
      if (open.at(-2) === 'binding') value = '';
    });
    this.parser.on('closetag', ({ local, attributes }) => {
      open.pop();
      if (local === 'result') this.rows.push(row);
      if (open.at(-1) !== 'binding') return;
      const [datatype, language] = [attributes.datatype?.value, attributes['xml:lang']?.value];
      row[name] = termOf({ type: local, value, datatype, 'xml:lang': language });
    });
  }

  write(text: string): Row[] {
    this.rows = [];
    this.parser.write(text);
    return this.rows;
  }

  end(): void {
    this.parser.close();
    if (!this.hasResults) throw new SyntaxError('it has no results');
  }
}
