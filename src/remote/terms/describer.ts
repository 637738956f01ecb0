import type { BlankItem, Statement } from '../../graph/answers.ts';
import { named } from '../../lisql/tree.ts';
import { labelPathsOf } from '../../rdf/label-paths.ts';
import { bestLabel, type Label } from '../../rdf/labels.ts';
import { shownText } from '../../rdf/markup.ts';
import { describe, labelsAmong, OUTLINE_DEPTH, type Outline, outlineOf, textsOf } from '../../rdf/outline.ts';
import type { NamedNode, NamedTerm } from '../../rdf/terms.ts';
import { isSkolem, localLabel, UNKNOWN } from '../../rdf/unlabelled.ts';
import type { Vocabulary } from '../../rdf/vocabulary.ts';
import { neighboursQuery } from '../../sparql/queries/term-queries.ts';
import { contextFor } from '../contexts.ts';
import { statementsIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

/** More than a node that stands for a name, or for a blank node, is likely to have. */
const MAX_STATEMENTS = 200;

/** Labels the nodes that have no name, as the index's `Labeller` does. */
export class Describer {
  private readonly vocabulary: Vocabulary;

  constructor(
    private readonly session: Session,
    private readonly languages: readonly string[],
    private readonly labelsOf: (iri: string) => Promise<readonly Label[]>,
  ) {
    this.vocabulary = session.source.options.vocabulary;
  }

  async ofBlank(node: BlankItem): Promise<string> {
    const statements = await node.statements();
    return (await this.ownLabel(statements)) ?? this.describe(statements);
  }

  /** For a skolem IRI that has no label. */
  async ofSkolem(node: NamedNode): Promise<string> {
    const statements = await this.statementsOf(node);
    return statements.length > 0 ? this.describe(statements) : UNKNOWN;
  }

  private async ownLabel(statements: readonly Statement[]): Promise<string | undefined> {
    const links = labelPathsOf(this.vocabulary).flatMap(({ property, text }) => (text ? [property] : []));
    const linked = new Map<Statement, readonly Statement[] | undefined>();
    const follow = async (link: Statement) =>
      linked.set(
        link,
        await (link.term.termType === 'NamedNode' ? this.statementsOf(link.term) : link.node?.statements()),
      );
    await Promise.all(statements.filter(({ property }) => links.includes(property)).map(follow));
    return bestLabel(
      labelsAmong(statements, this.vocabulary, (link) => linked.get(link) ?? []),
      this.languages,
    );
  }

  private async describe(statements: readonly Statement[]): Promise<string> {
    const outline = outlineOf(statements, this.vocabulary);
    const [types, texts] = await Promise.all([this.ofValues(outline.types), this.texts(outline, OUTLINE_DEPTH)]);
    return describe(outline, types, texts);
  }

  private async texts(outline: Outline<Statement>, depth: number): Promise<string[]> {
    const inner = (depth > 0 ? outline.nested : []).map(async ({ node }) => {
      const statements = (await node?.statements()) ?? [];
      const label = await this.ownLabel(statements);
      return label ? [label] : this.texts(outlineOf(statements, this.vocabulary), depth - 1);
    });
    return textsOf(outline, ...(await Promise.all([this.ofValues(outline.values), Promise.all(inner)])));
  }

  private ofValues(terms: readonly NamedTerm[]): Promise<string[]> {
    const labels = terms.map(async (term) => {
      if (term.termType === 'Literal') return shownText(term);
      const label = bestLabel(await this.labelsOf(term.value), this.languages);
      return label ?? (isSkolem(term.value) ? '' : localLabel(term.value));
    });
    return Promise.all(labels);
  }

  private async statementsOf(term: NamedNode): Promise<Statement[]> {
    const context = await contextFor(this.session, { items: named(term) });
    const query = neighboursQuery({ term, direction: 'forward' }, context, MAX_STATEMENTS);
    return statementsIn((await this.session.rows(query, { family: 'neighbours' })).rows);
  }
}
