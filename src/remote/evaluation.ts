import { RoaringBitmap32 } from 'roaring-wasm';
import { along, splitChain } from '../lisql/chain.ts';
import { ANY, and, inverse, type Query, type Restriction } from '../lisql/tree.ts';
import { hasVariables } from '../lisql/variables.ts';
import { type NamedTerm, termKey } from '../rdf/terms.ts';
import { xsd } from '../rdf/vocabulary.ts';
import { type Box, boxKey, partners } from './boxes.ts';
import { censusOf, sizeOfCensus } from './census.ts';
import { type Extension, extensionKey, storeExtension } from './extension.ts';
import { type Index, indexKey } from './feature-index.ts';
import type { Session } from './transport/session.ts';

export interface Known extends Extension {
  readonly blanks: number;
}

/**
 * Evaluates a class from cached parts and hands the result to `use`, which must not keep it. Undefined if the endpoint
 * is needed. Nothing here waits, so no bitmap is freed while it is read.
 */
export function peek<T>(session: Session, query: Query, use: (extension: Known) => T): T | undefined {
  if (session.source.cache.budget === 0) return undefined;
  const evaluation = new Evaluation(session);
  try {
    const extension = evaluation.of(query);
    const census = extension && extension.blanks === undefined && censusOf(session, query);
    const blanks = census ? sizeOfCensus(census) : extension?.blanks;
    if (!extension || blanks === undefined) return undefined;
    const result = use({ named: extension.named, blanks });
    // One click asks several times, and the next one mostly narrows this.
    if (evaluation.scratch.length > 0)
      storeExtension(session, query, { named: extension.named.clone(), blanks }, { ttlMs: session.freshForMs });
    return result;
  } finally {
    for (const bitmap of evaluation.scratch) bitmap.dispose();
  }
}

/** Engines store `01` as `1` or `@EN` as `@en` and match either, so such a term may not be spelled as in the dictionary. */
export const hasOneSpelling = (term: NamedTerm): boolean =>
  term.termType === 'NamedNode' || term.datatype.value === xsd.string;

class Evaluation {
  readonly scratch: RoaringBitmap32[] = [];

  constructor(private readonly session: Session) {}

  /** The members of the class; with `within`, those that are also in that set. */
  of(query: Query, within?: Extension): Extension | undefined {
    if (query.kind === 'any' && within) return within;
    const cached = this.session.recall<Extension>(extensionKey(query));
    if (cached) return this.narrow(cached, within);
    if (query.kind === 'any') return this.everything();
    if (query.kind === 'and') return this.conjunction(query.operands, within);
    if (hasVariables(query)) return undefined;
    switch (query.kind) {
      case 'or':
        return this.union(query.operands, within);
      case 'not':
        return this.complement(query.operand, within ?? this.of(ANY));
      case 'term':
        return within && this.single(query.term, within);
      case 'restriction':
        return this.restriction(query, within);
      default:
        return undefined;
    }
  }

  /** Each node is the subject or the object of some property. */
  private everything(): Extension | undefined {
    const [forward, backward] = (['PROPERTY', 'INVERSE'] as const).map((kind) =>
      this.session.source.cache.get<Index>(indexKey(kind)),
    );
    if (!forward || !backward) return undefined;
    const parts = [...forward, ...backward].map(({ key }) => this.session.recall<Extension>(key));
    return parts.every((part) => part !== undefined) ? this.merge(parts) : undefined;
  }

  private conjunction(operands: readonly Query[], within?: Extension): Extension | undefined {
    // The place one click ago is mostly a prefix of this one.
    for (let length = operands.length - 1; length > 0 && !hasVariables(operands[length] ?? ANY); length--) {
      const prefix = and(...operands.slice(0, length));
      if (!this.session.source.cache.has(extensionKey(prefix))) continue;
      return this.narrowBy(operands.slice(length), this.of(prefix, within));
    }
    if (operands.some(hasVariables)) return undefined;
    if (within) return this.narrowBy(operands, within);
    for (const first of operands.toSorted((a, b) => Number(a.kind === 'not') - Number(b.kind === 'not'))) {
      const start = this.of(first);
      if (start)
        return this.narrowBy(
          operands.filter((other) => other !== first),
          start,
        );
    }
    return undefined;
  }

  private narrowBy(operands: readonly Query[], start: Extension | undefined): Extension | undefined {
    return operands.reduce((within, operand) => within && this.of(operand, within), start);
  }

  private narrow(extension: Extension, within?: Extension): Extension {
    if (!within) return extension;
    const named = this.temporary(RoaringBitmap32.and(extension.named, within.named));
    return { named, blanks: extension.blanks === 0 || within.blanks === 0 ? 0 : undefined };
  }

  private union(operands: readonly Query[], within?: Extension): Extension | undefined {
    if (operands.some(({ kind }) => kind === 'any')) return this.of(ANY, within);
    const parts = operands.map((operand) => this.of(operand, within));
    return parts.every((part) => part !== undefined) ? this.merge(parts) : undefined;
  }

  private merge(parts: readonly Extension[]): Extension {
    const withBlanks = parts.filter(({ blanks }) => blanks !== 0);
    const named = this.temporary(RoaringBitmap32.orMany(parts.map((part) => part.named)));
    return { named, blanks: withBlanks.length > 1 ? undefined : (withBlanks[0] ?? { blanks: 0 }).blanks };
  }

  private complement(operand: Query, within: Extension | undefined): Extension | undefined {
    const excluded = within && this.of(operand, within);
    if (!within || !excluded) return undefined;
    const blanks =
      within.blanks === undefined || excluded.blanks === undefined ? undefined : within.blanks - excluded.blanks;
    return { named: this.temporary(RoaringBitmap32.andNot(within.named, excluded.named)), blanks };
  }

  private single(term: NamedTerm, within: Extension): Extension | undefined {
    const id = this.session.source.cache.dictionary.idOf(termKey(term));
    const isMember = id !== undefined && within.named.has(id);
    if (!isMember && !hasOneSpelling(term)) return undefined;
    return { named: this.temporary(new RoaringBitmap32(isMember ? [id] : [])), blanks: 0 };
  }

  /** Through a cached box of the chain or of its start, read in either direction. */
  private restriction(query: Restriction, within?: Extension): Extension | undefined {
    const { chain, end } = splitChain(query);
    for (let length = chain.length; length > 0; length--) {
      const box = this.box(chain.slice(0, length));
      if (!box) continue;
      const values = this.of(along(chain.slice(length), end), {
        named: box.values.set,
        blanks: box.values.hasBlanks ? undefined : 0,
      });
      if (values?.blanks !== 0) continue;
      const named = this.temporary(new RoaringBitmap32(partners(box.items, box.values, values.named)));
      return this.narrow({ named, blanks: box.items.hasBlanks ? undefined : 0 }, within);
    }
    return undefined;
  }

  private box(chain: readonly Restriction[]): Box | undefined {
    const { cache } = this.session.source;
    if (cache.has(boxKey(chain))) return this.session.recall(boxKey(chain));
    const backwards = boxKey(chain.toReversed().map((link) => ({ ...link, property: inverse(link.property) })));
    const box = cache.has(backwards) ? this.session.recall<Box>(backwards) : undefined;
    return box && { items: box.values, values: box.items };
  }

  private temporary(bitmap: RoaringBitmap32): RoaringBitmap32 {
    this.scratch.push(bitmap);
    return bitmap;
  }
}
