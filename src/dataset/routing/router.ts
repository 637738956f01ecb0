import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode } from '../../errors.ts';
import type { Count } from '../../graph/answers.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Selection, selectionKey } from '../../graph/questions.ts';
import { along, splitChain } from '../../lisql/chain.ts';
import { queryKey } from '../../lisql/key.ts';
import { and, nodesOf, type Query } from '../../lisql/tree.ts';
import { hasVariables } from '../../lisql/variables.ts';
import { termKey } from '../../rdf/terms.ts';
import { ifInTime } from '../../remote/bounds.ts';
import { firstMembers, listOf, sizeOf } from '../../remote/items/members.ts';
import { provenSearch } from '../../remote/name-search.ts';
import { aboutLookedUp, aboutTextsIn, canReadNames, withoutAbout } from '../../remote/reading-names.ts';
import { RemoteGraph } from '../../remote/remote-graph.ts';
import { Session } from '../../remote/transport/session.ts';
import { classKey, conjunctsBeyond, conjunctsOf, termsListedBy } from './narrowing.ts';
import type { PartsAtHand } from './parts-at-hand.ts';
import type { Question } from './question.ts';
import { lookingUp, sampled } from './samples.ts';

/** When a client should ask again for an answer that a part is about to make exact. */
const RETRY_AFTER_MS = 1000;
/** A visitor waits for the first batch of a part for this share of the timeout. */
const FIRST_BATCH_SHARE = 0.25;
/** Up to this many items that a part knows are listed in a query, which spares the endpoint finding them. */
const MAX_LISTED_ITEMS = 1000;

/** Decides, for each question of one operation, whether it is answered exactly, from a sample, or exactly later. */
export class Router {
  /** Set once an answer has come from a sample while the part that will make it exact is being fetched. */
  retryAfterMs: number | undefined;
  private readonly places = new Map<string, Query>();

  constructor(
    private readonly session: Session,
    private readonly remote: Graph,
    private readonly parts: PartsAtHand | undefined,
  ) {}

  notePlace(items: Query): void {
    this.places.set(queryKey(items), items);
  }

  /**
   * The first of these that applies gives the answer:
   *
   * 1. A part that covers the question. That is exact.
   * 2. On a large graph, the first batch of a part that will cover it. That is a sample, unless it has all the items.
   * 3. The endpoint, if it can be expected to answer in time, and does. That is exact, but for `about`.
   * 4. The endpoint, asked about a sample of the place.
   */
  async answer<T, S extends Selection>(question: Question<T, S>): Promise<T> {
    const held = this.parts?.exactly(question);
    if (held) return question.ask(held.graph, held.selection);

    const place = this.placeOf(question.selection.items);
    const partClass = question.showsPlace ? this.partClassOf(place) : undefined;
    if (partClass) await this.parts?.fetchFor(partClass, question);
    const early = this.session.source.isSmall ? undefined : await this.fromFirstBatch(question, place);
    if (early) return early.answer;

    const fit = await aboutLookedUp(this.session, place);
    const selection = await this.withKnownItems(question.selection);
    const fitted = (given: S): S => ({ ...given, items: fit(given.items) });
    // An endpoint finds only some of what `about` does.
    const ask = async (graph: Graph) => {
      const answer = await question.ask(graph, fitted(selection));
      return hasAbout(selection) ? question.partial(answer) : answer;
    };
    const fromSample = () => this.fromSample(question, place);
    if (!(await this.canAnswerInTime({ ...question, selection: fitted(selection) }, fit(place)))) return fromSample();
    return this.exactOrFallback(`${question.name} ${selectionKey(question.selection)}`, ask, fromSample);
  }

  /**
   * The endpoint's answer or, if that times out, the fallback. What was too slow is remembered, and from then on tried
   * only in the background, ever more rarely, until it succeeds.
   */
  async exactOrFallback<T>(key: string, ask: (graph: Graph) => Promise<T>, fallback: () => Promise<T>): Promise<T> {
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

  /**
   * The class whose part would serve the place, if any. The part of `?` would be the whole graph, and a list of terms
   * is mostly the rows of another place. An endpoint cannot list what `about` finds, so that is left to the part.
   */
  private partClassOf(place: Query): Query | undefined {
    const conjuncts = conjunctsOf(withoutAbout(place));
    const isWorthIt = this.places.has(queryKey(place)) && conjuncts.length > 0 && !conjuncts.some(termsListedBy);
    return isWorthIt ? and(...conjuncts) : undefined;
  }

  /** Undefined if there is no such batch, or if the endpoint has a better answer that costs it little. */
  private async fromFirstBatch<T, S extends Selection>(
    question: Question<T, S>,
    place: Query,
  ): Promise<{ answer: T } | undefined> {
    const { parts, session } = this;
    const job = parts?.jobFor(place);
    if (!(parts && job && parts.coveredRest(job, question))) return undefined;
    const isOwnCount = question.name === 'count' && classKey(question.selection.items) === classKey(job.items);
    if (isOwnCount && !question.selection.search) return undefined;

    const patience = () => sleep(session.source.options.timeoutMs * FIRST_BATCH_SHARE, 'late' as const, { ref: false });
    const part = await session.memo(`first batch ${classKey(job.items)}`, () => Promise.race([job.first, patience()]));
    if (part === 'late') {
      this.retryAfterMs = RETRY_AFTER_MS;
      return { answer: await this.fromSample(question, place) };
    }
    const inPart = part && parts.amongItems(part, question);
    if (!inPart) return undefined;
    parts.add(part);
    if (part.isComplete) return { answer: await question.ask(inPart.graph, inPart.selection) };

    // A sample is too small to search, and one without any item of a narrower place would show an empty page.
    const narrower = parts.amongItems(part, { selection: { items: place } });
    const isOfUse = !question.selection.search && narrower && (await inPart.graph.hasItems(narrower.selection.items));
    if (!isOfUse || (!job.willGrow && isCheapCount(question, place))) return undefined;
    if (job.willGrow) this.retryAfterMs = RETRY_AFTER_MS;
    return { answer: await question.partial(await question.ask(inPart.graph, inPart.selection)) };
  }

  /** The selection with a list in place of its class, if a part knows the items and they are few. */
  private async withKnownItems<S extends Selection>(selection: S): Promise<S> {
    const { items, chain = [], end } = selection;
    const held = hasVariables(along(chain, end)) ? undefined : this.parts?.exactly({ selection: { items } });
    if (!held || this.session.source.isSmall) return selection;
    const window = { offset: 0, limit: MAX_LISTED_ITEMS + 1 };
    const { entries } = await held.graph.items(held.selection, { by: 'default' }, window);
    const terms = entries.filter((item) => item.termType !== 'BlankNode');
    const isListable = terms.length === entries.length && terms.length <= MAX_LISTED_ITEMS;
    const listed = isListable ? listOf(this.session, terms.map(termKey)) : undefined;
    return listed ? { ...selection, items: listed } : selection;
  }

  /** Whether the endpoint can be expected to answer in time. A query that it cannot finish is best not sent. */
  private async canAnswerInTime<T, S extends Selection>(question: Question<T, S>, place: Query): Promise<boolean> {
    if (this.session.source.isSmall || conjunctsOf(question.selection.items).some(termsListedBy)) return true;
    if (isCheapCount(question, place) || this.parts?.exactly({ selection: { items: place } })) return true;
    if (question.selection.search || question.isSearch) {
      return this.session.terseIfNeeded(() => canReadNames(this.session, place));
    }
    return (await this.sizeOf(place)).exact;
  }

  /** Exact if the endpoint can count the items within its bound. */
  private sizeOf(items: Query): Promise<Count> {
    const { session } = this;
    return session.memo(`size ${queryKey(items)}`, async () => {
      const first = await session.terseIfNeeded(() => firstMembers(session, { items }));
      const atLeast = { value: sizeOf(first), exact: first.complete };
      if (first.complete) return atLeast;
      const count = (graph: Graph) => graph.count({ items });
      return this.exactOrFallback(`count ${selectionKey({ items })}`, count, async () => atLeast);
    });
  }

  private fromSample<T, S extends Selection>(question: Question<T, S>, place: Query): Promise<T> {
    const { session } = this;
    return session.terseIfNeeded(async () => {
      const fit = await aboutLookedUp(session, place);
      const unsampled = { ...question.selection, items: fit(question.selection.items) };
      const byLookUp = async () =>
        question.partial(await question.ask(this.remote, await lookingUp(session, unsampled)));
      // A sample adds next to nothing to the engine's hits, unless the search is for values, which may be any strings.
      if (unsampled.search && !unsampled.chain?.length && (await provenSearch(session))) return byLookUp();

      const { selection, isAll } = await sampled(session, unsampled, fit(place));
      try {
        const answer = await question.ask(this.remote, selection);
        return isAll && !hasAbout(question.selection) ? answer : question.partial(answer);
      } catch (error) {
        // Even a few items may have more labels than the endpoint can search in time.
        if (unsampled.search && hasCode(error, 'ENDPOINT_TIMEOUT')) return byLookUp();
        throw error;
      }
    });
  }
}

/** Whether it counts the place, or one value in it. That takes one bounded query, so it is sent however large the place is. */
function isCheapCount({ name, selection }: Pick<Question<unknown>, 'name' | 'selection'>, place: Query): boolean {
  return name === 'count' && !selection.search && conjunctsBeyond(place, selection.items)?.every(endsInName) === true;
}

/** True of `a Painting` and `by : Monet`. An endpoint finds such features by its indexes. */
const endsInName = (feature: Query): boolean =>
  nodesOf(splitChain(feature).end).every(({ kind }) => kind === 'term' || kind === 'class' || kind === 'or');

const hasAbout = ({ items, chain = [], end }: Selection): boolean =>
  aboutTextsIn(and(items, along(chain, end))).length > 0;
