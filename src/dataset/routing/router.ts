import { hasCode } from '../../errors.ts';
import type { Count } from '../../graph/answers.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Selection, selectionKey } from '../../graph/questions.ts';
import { splitChain } from '../../lisql/chain.ts';
import { queryKey } from '../../lisql/key.ts';
import { nodesOf, operandsIn, type Query } from '../../lisql/tree.ts';
import { ifInTime } from '../../remote/bounds.ts';
import { firstMembers, sizeOf } from '../../remote/items/members.ts';
import { RemoteGraph } from '../../remote/remote-graph.ts';
import { Session } from '../../remote/transport/session.ts';
import { conjunctsBeyond, conjunctsOf } from './narrowing.ts';
import type { Question } from './question.ts';
import { sampled } from './samples.ts';

/** Decides, for each question of one operation, whether it is answered exactly or from a sample. */
export class Router {
  private readonly places = new Map<string, Query>();

  constructor(
    private readonly session: Session,
    private readonly remote: Graph,
  ) {}

  notePlace(items: Query): void {
    this.places.set(queryKey(items), items);
  }

  async answer<T, S extends Selection>(question: Question<T, S>): Promise<T> {
    const { selection } = question;
    const place = this.placeOf(selection.items);
    const fromSample = () => this.fromSample(question, place);
    if (!(await this.isWithinReach(question, place))) return fromSample();
    return this.exactOr(
      `${question.name} ${selectionKey(selection)}`,
      (graph) => question.ask(graph, selection),
      fromSample,
    );
  }

  /**
   * The endpoint's answer or, if that times out, the fallback. What was too slow is remembered, and from then on tried
   * only in the background, ever more rarely, until it succeeds.
   */
  async exactOr<T>(key: string, ask: (graph: Graph) => Promise<T>, fallback: () => Promise<T>): Promise<T> {
    const { source } = this.session;
    if (source.slow.has(key)) {
      const retry = async () => {
        await ask(new RemoteGraph(Session.retry(source, this.session.languages)));
        source.slow.delete(key);
      };
      if (source.slow.claimRetry(key)) source.later(`retry ${key}`, () => ifInTime(retry()));
      return fallback();
    }
    try {
      return await ask(this.remote);
    } catch (error) {
      if (!hasCode(error, 'ENDPOINT_TIMEOUT')) throw error;
    }
    const answer = await fallback();
    // Only now is it known that the query was at fault, and not the endpoint.
    source.slow.add(key);
    return answer;
  }

  /** The narrowest of the operation's places that the class narrows, or else the class itself. */
  private placeOf(items: Query): Query {
    const around = [...this.places.values()].filter((place) => place.kind !== 'any' && conjunctsBeyond(place, items));
    return around.sort((a, b) => conjunctsOf(b).length - conjunctsOf(a).length)[0] ?? items;
  }

  /** Whether the endpoint can be expected to answer in time. A query that it cannot finish is best not sent. */
  private async isWithinReach<T, S extends Selection>(
    { name, selection }: Question<T, S>,
    place: Query,
  ): Promise<boolean> {
    if (this.session.source.isSmall || conjunctsOf(selection.items).some(isListOfTerms)) return true;
    // A count has a bound. That of the place, or of one value in it, is worth its one query.
    if (name === 'count' && !selection.search && conjunctsBeyond(place, selection.items)?.every(endsInName))
      return true;
    return (await this.sizeOf(place)).exact;
  }

  /** Exact if the endpoint can count the items within its bound. */
  private sizeOf(items: Query): Promise<Count> {
    const { session } = this;
    return session.memo(`size ${queryKey(items)}`, async () => {
      const first = await session.terseIfNeeded(() => firstMembers(session, { items }));
      const atLeast = { value: sizeOf(first), exact: first.whole };
      if (first.whole) return atLeast;
      return this.exactOr(
        `count ${selectionKey({ items })}`,
        (graph) => graph.count({ items }),
        async () => atLeast,
      );
    });
  }

  private fromSample<T, S extends Selection>(question: Question<T, S>, place: Query): Promise<T> {
    return this.session.terseIfNeeded(async () => {
      const { selection, isAll } = await sampled(this.session, question.selection, place);
      const answer = await question.ask(this.remote, selection);
      return isAll ? answer : question.partial(answer);
    });
  }
}

const isListOfTerms = (query: Query): boolean => operandsIn('or', query).every(({ kind }) => kind === 'term');

/** As `a Painting` and `by : Monet` do, which an endpoint finds by its indexes. */
const endsInName = (feature: Query): boolean =>
  nodesOf(splitChain(feature).end).every(({ kind }) => kind === 'term' || kind === 'class' || kind === 'or');
