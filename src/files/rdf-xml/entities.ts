import { FileError, inMegabytes, MEGABYTE, quoted } from '../file-error.ts';

const MAX_DEPTH = 20;
const MAX_ENTITY_LENGTH = MEGABYTE;
/** All references together may stand for this much text, and beyond it for `MAX_GROWTH` times the file's own. */
const FREE_LENGTH = 10 * MEGABYTE;
const MAX_GROWTH = 20;

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const COMMENT_OR_DECLARATION = /<!--.*?-->|<!(ENTITY|ATTLIST)\s+([^\s"'>]+)\s+((?:[^"'>]|"[^"]*"|'[^']*')*)>/gs;
const CHARACTER_REFERENCE = /&#(x[0-9a-fA-F]+|[0-9]+);/g;
const REFERENCE = /&([^\s&;]+);/g;
const NAME = /^[^\s&<>"'=]+$/;
const MAX_CODE_POINT = 0x10ffff;

export const BARE_AMPERSAND = 'an "&" stands by itself; write it as "&amp;"';

/** The general entities of a document type declaration. Its errors have no line, which only the XML parser knows. */
export class Entities {
  /** What stands after the name in each declaration: a quoted value, or the URL of an external entity. */
  private readonly definitions = new Map<string, string>();
  private readonly expansions = new Map(PREDEFINED);
  private lengthGiven = 0;

  /** Returns the elements for which the declaration has default attributes, which are not applied. */
  declare(doctype: string): string[] {
    const withDefaults: string[] = [];
    for (const [, kind, name = '', definition = ''] of doctype.matchAll(COMMENT_OR_DECLARATION)) {
      if (kind === 'ATTLIST' && /["']/.test(definition)) withDefaults.push(name);
      // In XML, the first declaration of a name counts.
      if (kind === 'ENTITY' && !this.definitions.has(name)) this.definitions.set(name, definition.trim());
    }
    return withDefaults;
  }

  /** The text for a reference that stands after `position` characters of the file. */
  textOf(name: string, position: number): string {
    const text = this.expand(name, []);
    this.lengthGiven += text.length;
    if (this.lengthGiven > FREE_LENGTH + MAX_GROWTH * position) {
      throw new FileError(`its entities expand to more than ${MAX_GROWTH} times the file's size, which is the limit`);
    }
    return text;
  }

  private expand(name: string, within: readonly string[]): string {
    const known = this.expansions.get(name);
    if (known !== undefined) return known;
    if (within.includes(name)) throw new FileError(`the entity &${name}; is made of itself`);
    if (within.length >= MAX_DEPTH) {
      throw new FileError(`the entity &${within[0]}; is nested more than ${MAX_DEPTH} deep, which is the limit`);
    }
    let length = 0;
    const expansion = this.replacementOf(name).replace(REFERENCE, (reference, inner: string) => {
      const text = inner.startsWith('#') ? withCharacters(reference) : this.expand(inner, [...within, name]);
      length += text.length;
      if (length <= MAX_ENTITY_LENGTH) return text;
      const limit = inMegabytes(MAX_ENTITY_LENGTH);
      throw new FileError(`the entity &${name}; expands to more than ${limit}, which is the limit`);
    });
    this.expansions.set(name, expansion);
    return expansion;
  }

  /** The declared value. Character references are replaced here and again on use, so `&#38;#60;` gives "<" as text. */
  private replacementOf(name: string): string {
    if (!NAME.test(name)) throw new FileError(BARE_AMPERSAND);
    const definition = this.definitions.get(name);
    if (definition === undefined) {
      throw new FileError(
        `the entity ${quoted(`&${name};`)} is not declared; declare it, or write the character itself`,
      );
    }
    if (!/^["']/.test(definition)) {
      throw new FileError(`the entity &${name}; is in another file, which is not read; write its text in its place`);
    }
    const replacement = withCharacters(definition.slice(1, -1));
    if (replacement.includes('<')) {
      throw new FileError(`the entity &${name}; holds markup; expand it first, with xmllint --noent`);
    }
    return replacement;
  }
}

function withCharacters(text: string): string {
  return text.replace(CHARACTER_REFERENCE, (reference, digits: string) => {
    // With a zero before it, "x26" is a hexadecimal number in JavaScript too.
    const codePoint = Number(`0${digits}`);
    if (codePoint > MAX_CODE_POINT) throw new FileError(`${reference} is not a character`);
    return String.fromCodePoint(codePoint);
  });
}
