import type { SaxesTagNS } from 'saxes';
import { compareText } from '../../collections.ts';
import type { OpenElement } from './element.ts';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};
const escaped = (text: string, special: RegExp) => text.replace(special, (character) => ESCAPES[character] as string);
const attribute = (name: string, value: string) => ` ${name}="${escaped(value, /[&<"\t\n\r]/g)}"`;

/**
 * Writes the content of an `rdf:parseType="Literal"` element as Exclusive XML Canonicalization does: well formed by
 * itself, with each namespace declared where it is first used.
 */
export class XmlLiteral implements OpenElement {
  constructor(
    private readonly onClose: (content: string) => void,
    /** The namespaces that the literal has declared around this element, by prefix. */
    private readonly declared: ReadonlyMap<string, string> = new Map([['', '']]),
  ) {}

  private content = '';

  child(tag: SaxesTagNS): OpenElement {
    const attributes = Object.values(tag.attributes)
      .filter(({ uri }) => uri !== XMLNS)
      .sort((a, b) => compareText(a.uri, b.uri) || compareText(a.local, b.local));
    const names = [tag, ...attributes.filter(({ prefix }) => prefix)].sort((a, b) => compareText(a.prefix, b.prefix));
    const declared = new Map(this.declared);
    let start = `<${tag.name}`;
    for (const { prefix, uri } of names) {
      if (prefix === 'xml' || declared.get(prefix) === uri) continue;
      declared.set(prefix, uri);
      start += attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri);
    }
    for (const { name, value } of attributes) start += attribute(name, value);
    return new XmlLiteral((content) => this.markup(`${start}>${content}</${tag.name}>`), declared);
  }

  text(text: string): void {
    this.content += escaped(text, /[&<>\r]/g);
  }

  markup(markup: string): void {
    this.content += markup;
  }

  close(): void {
    this.onClose(this.content);
  }
}
