import { getOrCreate } from '../../collections.ts';
import type { PackedTexts } from '../../rdf/term-table.ts';
import { anyTermOfKey, iri, type NamedTerm, type Term, termKey } from '../../rdf/terms.ts';
import { BYTE_RANK, sortByText } from '../../rdf/text-order.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';

const END_OF_TEXT = 0;
const [MINUS, ZERO, NINE] = [...Buffer.from('-09')] as [number, number, number];
const LANGUAGE_MARK = '@'.charCodeAt(0);
const SHORT_TAG_BYTES = 3;
const RECENT_IRIS = 8192;
const MAX_RECENT_LENGTH = 300;

/**
 * Numbers the terms in the default order of items: IRIs, then literals, then blank nodes. So a set of numbers is a
 * sorted list of items, and each kind of term is a range. The keys are kept outside the JavaScript heap.
 */
export class Dictionary {
  readonly size: number;
  readonly firstLiteral: number;
  readonly firstBlank: number;
  private readonly shortTags = new Map<number, string>();
  private readonly recentIris = new Map<string, number>();
  /** The same IRIs, by their numbers. */
  private readonly recentTerms = new Map<number, Term>();

  constructor(readonly keys: PackedTexts) {
    this.size = keys.starts.length - 1;
    this.firstLiteral = this.firstFrom('2');
    this.firstBlank = this.firstFrom('3');
  }

  /** Sorts some terms of a table. `numbers` gives, for each number there, the number here. */
  static *of({ text, starts }: PackedTexts, ids: Uint32Array): Work<{ dictionary: Dictionary; numbers: Uint32Array }> {
    yield* sortByText({ text, starts }, ids);
    const numbers = new Uint32Array(starts.length - 1);
    const ownStarts = new Uint32Array(ids.length + 1);
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i] as number;
      numbers[id] = i;
      ownStarts[i + 1] = (ownStarts[i] as number) + (starts[id + 1] as number) - (starts[id] as number);
    }
    const ownText = Buffer.allocUnsafeSlow(ownStarts[ids.length] as number);
    yield* inSlices(ids.length, SLICE.costly, (from, to) => {
      let at = ownStarts[from] as number;
      for (let i = from; i < to; i++) {
        const id = ids[i] as number;
        for (let byte = starts[id] as number; byte < (starts[id + 1] as number); byte++)
          ownText[at++] = text[byte] as number;
      }
    });
    return { dictionary: new Dictionary({ text: ownText, starts: ownStarts }), numbers };
  }

  get bytes(): number {
    return this.keys.text.byteLength + this.keys.starts.byteLength;
  }

  isLiteral(id: number): boolean {
    return id >= this.firstLiteral && id < this.firstBlank;
  }

  keyOf(id: number): string {
    const { text, starts } = this.keys;
    return text.toString('utf8', starts[id], starts[id + 1]);
  }

  termOf(id: number): Term {
    return anyTermOfKey(this.keyOf(id));
  }

  /** An IRI, or the text of a literal. */
  valueOf(id: number): string {
    const { text, starts } = this.keys;
    return text.toString(
      'utf8',
      (starts[id] as number) + 1,
      this.isLiteral(id) ? this.suffixStart(id) - 1 : starts[id + 1],
    );
  }

  /** Of a literal; empty if it has none. */
  languageOf(id: number): string {
    const { text, starts } = this.keys;
    const start = this.suffixStart(id);
    const end = starts[id + 1] as number;
    if (start === end || text[start] !== LANGUAGE_MARK) return '';
    const decoded = () => text.toString('latin1', start + 1, end);
    if (end - start - 1 > SHORT_TAG_BYTES) return decoded();
    // Choosing a label reads the tags of all its translations, and making a string of each would take most of that time.
    let code = 0;
    for (let at = start + 1; at < end; at++) code = (code << 8) | (text[at] as number);
    return this.shortTags.get(code) ?? getOrCreate(this.shortTags, code, decoded);
  }

  /** Whether a literal has a datatype other than those of strings. */
  isTyped(id: number): boolean {
    const start = this.suffixStart(id);
    return start < (this.keys.starts[id + 1] as number) && this.keys.text[start] !== LANGUAGE_MARK;
  }

  /** Whether a literal's text starts with a digit or a minus sign. It takes no decoding. */
  startsLikeNumber(id: number): boolean {
    const first = this.keys.text[(this.keys.starts[id] as number) + 1] as number;
    return first === MINUS || (first >= ZERO && first <= NINE);
  }

  idOf(term: NamedTerm): number | undefined {
    return term.termType === 'NamedNode' ? this.idOfIri(term.value) : this.find(termKey(term));
  }

  idOfIri(value: string): number | undefined {
    const known = this.recentIris.get(value);
    if (known !== undefined) return known;
    const id = this.find(`1${value}`);
    if (id !== undefined) this.listedTerm(id);
    return id;
  }

  /** As `termOf`, for a term that goes into an answer, and so will soon be looked up for its label or its values. */
  listedTerm(id: number): Term {
    const known = this.recentTerms.get(id);
    if (known) return known;
    const term = id < this.firstLiteral ? iri(this.valueOf(id)) : this.termOf(id);
    if (id >= this.firstLiteral || term.value.length > MAX_RECENT_LENGTH) return term;
    if (this.recentIris.size === RECENT_IRIS) {
      this.recentIris.clear();
      this.recentTerms.clear();
    }
    this.recentIris.set(term.value, id);
    this.recentTerms.set(id, term);
    return term;
  }

  private find(key: string): number | undefined {
    const id = this.firstFrom(key);
    return id < this.size && this.keyOf(id) === key ? id : undefined;
  }

  /** Where the language or the datatype begins in a literal's key. */
  private suffixStart(id: number): number {
    const { text, starts } = this.keys;
    let at = starts[id + 1] as number;
    while (text[at - 1] !== END_OF_TEXT) at--;
    return at;
  }

  /** The first term whose key is this or a later one. */
  private firstFrom(key: string): number {
    const sought = Buffer.from(key);
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.comesBefore(middle, sought)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private comesBefore(id: number, sought: Buffer): boolean {
    const { text, starts } = this.keys;
    const start = starts[id] as number;
    const length = (starts[id + 1] as number) - start;
    const common = Math.min(length, sought.length);
    for (let i = 0; i < common; i++) {
      const own = text[start + i] as number;
      const other = sought[i] as number;
      if (own !== other) return (BYTE_RANK[own] as number) < (BYTE_RANK[other] as number);
    }
    return length < sought.length;
  }
}
