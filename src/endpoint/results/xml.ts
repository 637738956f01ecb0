import { SaxesParser, type SaxesTagNS } from 'saxes';
import type { Term } from '../../rdf/terms.ts';
import type { Row } from '../endpoint.ts';
import { type ResultsReader, termOf } from './binding.ts';

/** Reads the SPARQL XML results format. */
export class XmlResults implements ResultsReader {
  private readonly parser = new SaxesParser({ xmlns: true });
  /** The names of the elements that are open, outermost first. */
  private readonly path: string[] = [];
  private rows: Row[] = [];
  private row: Record<string, Term> = {};
  private variable = '';
  private text = '';
  private hasResults = false;

  constructor() {
    const append = (text: string) => {
      this.text += text;
    };
    this.parser.on('text', append);
    this.parser.on('cdata', append);
    this.parser.on('opentag', (tag) => this.open(tag));
    this.parser.on('closetag', (tag) => this.close(tag));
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

  private open({ local, attributes }: SaxesTagNS): void {
    const parent = this.path.at(-1);
    if (!parent && local !== 'sparql') throw new SyntaxError(`it is a <${local}> document`);
    if (local === 'results') this.hasResults = true;
    if (local === 'result') this.row = {};
    if (local === 'binding') this.variable = attributes.name?.value ?? '';
    if (parent === 'binding') this.text = '';
    this.path.push(local);
  }

  private close({ local, attributes }: SaxesTagNS): void {
    this.path.pop();
    if (local === 'result') this.rows.push(this.row);
    if (this.path.at(-1) !== 'binding') return;
    const binding = { datatype: attributes.datatype?.value, 'xml:lang': attributes['xml:lang']?.value };
    this.row[this.variable] = termOf({ ...binding, type: local, value: this.text });
  }
}
