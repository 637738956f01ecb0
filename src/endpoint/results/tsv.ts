import factory from '@rdfjs/data-model';
import { getOrCreate } from '../../collections.ts';
import { blank, iri, type NamedNode, type Term, tagged } from '../../rdf/terms.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import type { Row } from '../endpoint.ts';
import type { ResultsReader } from './binding.ts';

const HEADER = /^\?[^\s?]+(?:\t\?[^\s?]+)*$/;
/** What follows the `@` of a literal. The direction of writing is dropped, as it is from the other formats. */
const LANGUAGE = /^([^\s"]+?)(?:--(?:ltr|rtl))?$/;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.?))/gs;
const ESCAPED: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', b: '\b', f: '\f' };
const ESCAPED_AS_ITSELF = ['"', "'", '\\'];
const HEXADECIMAL = 16;

/** The literals that Turtle writes without quotes. */
const BARE_FORMS = [
  { form: /^[+-]?\d+$/, datatype: iri(xsd.integer) },
  { form: /^[+-]?\d*\.\d+$/, datatype: iri(xsd.decimal) },
  { form: /^[+-]?(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+$/, datatype: iri(xsd.double) },
  { form: /^(?:true|false)$/, datatype: iri(xsd.boolean) },
];

interface Column {
  readonly name: string;
  /** The cell of the row before. Engines send a subject's triples together, so most cells repeat it. */
  lastCell: string;
  lastTerm: Term | undefined;
}

/**
 * Reads the SPARQL 1.1 TSV results format, strictly. The format has no closing mark, so a broken answer shows only by
 * a line that is no row, such as the text that some engines append at a timeout, or by a last line without a line break.
 */
export class TsvResults implements ResultsReader {
  private columns: Column[] | undefined;
  private unfinishedLine = '';
  private readonly datatypes = new Map<string, NamedNode>();

  write(text: string): Row[] {
    const rows: Row[] = [];
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      const line = withoutCarriageReturn(this.unfinishedLine + text.slice(start, end));
      this.unfinishedLine = '';
      start = end + 1;
      if (this.columns) rows.push(this.rowOf(line, this.columns));
      else this.columns = columnsOf(line);
    }
    this.unfinishedLine += text.slice(start);
    return rows;
  }

  end(): void {
    if (!this.columns || this.unfinishedLine !== '') throw new SyntaxError('it breaks off');
  }

  private rowOf(line: string, columns: readonly Column[]): Row {
    const row: Record<string, Term> = {};
    let start = 0;
    for (const column of columns) {
      if (start > line.length) throw new SyntaxError('a row has too few cells');
      const tab = line.indexOf('\t', start);
      const end = tab < 0 ? line.length : tab;
      const cell = line.slice(start, end);
      start = end + 1;
      if (cell !== column.lastCell) {
        column.lastTerm = cell === '' ? undefined : this.termOf(cell);
        column.lastCell = cell;
      }
      if (column.lastTerm) row[column.name] = column.lastTerm;
    }
    if (start <= line.length) throw new SyntaxError('a row has too many cells');
    return row;
  }

  private termOf(cell: string): Term {
    if (cell[0] === '<' && cell.endsWith('>')) {
      // No query can name a triple term, which is what the gateway knows of blank nodes.
      return cell[1] === '<' ? blank(cell) : iri(unescaped(cell.slice(1, -1)));
    }
    if (cell[0] === '"') return this.quotedLiteralOf(cell);
    if (cell.startsWith('_:') && cell !== '_:') return blank(cell.slice('_:'.length));
    const bare = BARE_FORMS.find(({ form }) => form.test(cell));
    if (!bare) throw new SyntaxError('a cell is no term');
    return factory.literal(cell, bare.datatype);
  }

  private quotedLiteralOf(cell: string): Term {
    const closingQuote = cell.lastIndexOf('"');
    if (closingQuote === 0) throw new SyntaxError('a literal has no end');
    const value = unescaped(cell.slice(1, closingQuote));
    const suffix = cell.slice(closingQuote + 1);
    if (suffix === '') return factory.literal(value);
    const language = suffix[0] === '@' ? LANGUAGE.exec(suffix.slice(1))?.[1] : undefined;
    return language ? tagged(value, language) : factory.literal(value, this.datatypeOf(suffix));
  }

  private datatypeOf(suffix: string): NamedNode {
    return getOrCreate(this.datatypes, suffix, () => {
      if (!(suffix.startsWith('^^<') && suffix.endsWith('>'))) throw new SyntaxError('a literal has no end');
      return iri(unescaped(suffix.slice('^^<'.length, -1)));
    });
  }
}

const withoutCarriageReturn = (line: string): string => (line.endsWith('\r') ? line.slice(0, -1) : line);

function columnsOf(header: string): Column[] {
  if (!HEADER.test(header)) throw new SyntaxError('it does not start with its variables');
  return header.split('\t').map((cell) => ({ name: cell.slice(1), lastCell: '', lastTerm: undefined }));
}

function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, short: string | undefined, long: string | undefined, letter: string) => {
    const code = short ?? long;
    if (code) return String.fromCodePoint(Number.parseInt(code, HEXADECIMAL));
    const character = ESCAPED_AS_ITSELF.includes(letter) ? letter : ESCAPED[letter];
    if (character === undefined) throw new SyntaxError('a term has an unknown escape');
    return character;
  });
}
