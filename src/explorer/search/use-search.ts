import { ANY, hrefOf, listOf, type Place, refinedTo } from '../address/address.ts';
import { type Asking, request } from '../client/request.ts';
import { type Loading, useHasIndex, useLoading } from '../client/use-loading.ts';
import { useSettled, useStateFor } from '../controls/state.ts';
import { type AmountFragment as Count, SuggestionsDocument, type SuggestionsQuery } from '../operations.generated.ts';
import { type Change, firstWithItems, type Navigation, useNavigation } from '../shell/navigation.ts';
import { capitalised, chainText, kindText, termText } from '../text/format.ts';
import { about, called } from '../text/lisql.ts';
import { TYPE_CHAIN } from '../text/vocabulary.ts';

const SUGGESTIONS = 8;
const SUGGESTIONS_ELSEWHERE = 4;
/** How many times more are asked for where some will be dropped. */
const SURPLUS = 2;
const EVERYTHING: Place = { lisql: ANY, focus: 0 };

type Matches = SuggestionsQuery['place'];
type Suggestion = NonNullable<Matches['suggestions']>[number];

export interface Choice {
  readonly id: string;
  /** What sort of match it is: "Kind", "Property", or the property that has this value. */
  readonly role: string;
  readonly label: string;
  readonly image?: string | null;
  readonly isDeprecated?: boolean | null;
  readonly count?: Count;
  /** Whether it leads to one item's page, and not to a list. */
  readonly opensPage?: boolean;
  /** Whether it leaves the query on show behind. */
  readonly isElsewhere: boolean;
  take(): void;
}

export interface Search {
  readonly text: string;
  /** Whether it looks among the items on show, and not in all the data. */
  readonly isWithinResults: boolean;
  readonly choices: Loading<Choice[]>;
  setText(text: string): void;
  /** Keeps what a forgiving search for the words finds, as Enter does when nothing is chosen. */
  submit(): void;
}

interface Sought {
  readonly place: Place;
  readonly words: string;
  readonly hasIndex: boolean;
}

interface Found {
  readonly words: string;
  readonly here: Matches;
  readonly elsewhere: readonly Suggestion[];
}

export function useSearch(showsResults: boolean): Search {
  const navigation = useNavigation();
  const [text, setText] = useStateFor(hrefOf(navigation.address), '');
  const isWithinResults = showsResults && navigation.place.lisql !== ANY;
  const place = isWithinResults ? navigation.place : EVERYTHING;
  const words = text.trim();
  const hasIndex = useHasIndex();
  const settled = useSettled(words);
  const found = useLoading(words && settled ? { place, words: settled, hasIndex } : undefined, find);
  const choices = new Choices(navigation, isWithinResults);
  return {
    text,
    setText,
    isWithinResults,
    choices: { ...found, data: found.data && choices.of(found.data), isLoading: found.isLoading || words !== settled },
    submit: () => words && choices.keepFound(words),
  };
}

async function find({ place, words, hasIndex }: Sought, asking: Asking): Promise<Found> {
  const matchesAt = async (at: Place, first: number) => {
    const isStart = at === EVERYTHING;
    // Looking at the first item of each suggestion would cost an endpoint a request for each.
    const peeks = isStart && hasIndex;
    const within = (test: string) => (isStart ? thingsThat(test) : test);
    const tests = { about: within(about(words)), called: within(called(words)) };
    const variables = { ...at, text: words, ...tests, peeks, first: peeks ? first * SURPLUS : first };
    const matches = (await request(SuggestionsDocument, variables, asking)).place;
    return { ...matches, suggestions: matches.suggestions?.filter(leadsToThings).slice(0, first) };
  };
  const here = await matchesAt(place, SUGGESTIONS);
  const looksFurther = !here.suggestions?.length && place !== EVERYTHING;
  const further = looksFurther ? await matchesAt(EVERYTHING, SUGGESTIONS_ELSEWHERE) : undefined;
  return { words, here, elsewhere: further?.suggestions ?? [] };
}

/** "The latitude of Paris" is a list of one number, and no place to start from. */
function leadsToThings({ via, items }: Suggestion): boolean {
  return via.length === 0 || !items || items.nodes[0]?.kind === 'IRI';
}

/** Among all nodes, a test for words alone would also list every text that has them. */
const thingsThat = (test: string) => `${test} and ${TYPE_CHAIN}`;

function startAt(feature: string, ifEmpty?: string): Change {
  return { from: EVERYTHING, steps: [{ kind: 'PIVOT', feature }], keepsView: false, ifEmpty };
}

/** What each kind of match does when it is taken. */
class Choices {
  constructor(
    private readonly navigation: Navigation,
    private readonly isWithinResults: boolean,
  ) {}

  of({ words, here, elsewhere }: Found): Choice[] {
    const afresh = new Choices(this.navigation, false);
    const searches = [
      { id: about(words), role: 'Anything about', count: here.about?.count, take: () => this.keepFound(words) },
      {
        id: called(words),
        role: 'Name contains',
        count: here.called?.count,
        take: () => this.keepFirst([called(words)], words),
      },
    ];
    return [
      ...(here.suggestions ?? []).filter(({ ticked }) => !ticked).map((suggestion) => this.choiceOf(suggestion)),
      ...searches
        .filter(({ count }) => count)
        .map((choice) => ({ ...choice, label: `“${words}”`, isElsewhere: false })),
      ...elsewhere.map((suggestion) => ({ ...afresh.choiceOf(suggestion), isElsewhere: true })),
    ];
  }

  /** `called` comes second, for words that only stand inside others. */
  keepFound(words: string): void {
    this.keepFirst([about(words), called(words)], words);
  }

  /** Takes the first of the tests that has items. */
  private keepFirst(tests: readonly string[], words: string): void {
    const features = this.isWithinResults ? tests : [...tests.map(thingsThat), ...tests];
    this.add(features, `Nothing here matches “${words}”.`);
  }

  private add(features: readonly string[], ifEmpty?: string): void {
    if (this.isWithinResults) this.navigation.narrow(features, { ifEmpty });
    else this.navigation.change(firstWithItems(features.map((feature) => startAt(feature, ifEmpty))));
  }

  private choiceOf({ lisql, kind, label, via, term, count }: Suggestion): Choice {
    const { address, go } = this.navigation;
    const choice = {
      id: lisql,
      label,
      image: term?.image,
      isDeprecated: term?.deprecated,
      count,
      isElsewhere: false,
      take: () => this.add([lisql]),
    };
    if (kind === 'CLASS') return { ...choice, role: 'Kind' };
    if (kind === 'PROPERTY' || kind === 'INVERSE') return { ...choice, role: 'Property', take: () => this.open(lisql) };
    if (via.length > 0) {
      const role = capitalised(chainText(via));
      return { ...choice, role, label: term ? termText(term) : label };
    }
    if (kind === 'OTHER') return { ...choice, role: 'Together' };
    if (term?.kind !== 'IRI') return { ...choice, role: 'Value' };
    const role = kindText(term.types?.[0]?.label ?? 'item');
    return { ...choice, role, count: undefined, opensPage: true, take: () => go({ ...address, item: lisql }) };
  }

  /** Shows the values of a property. */
  private open(chain: string): void {
    const { address, place, go } = this.navigation;
    const target = this.isWithinResults ? refinedTo(address, place) : listOf(address, chain);
    const columns = target.columns && [...new Set([...target.columns, chain])];
    go({ ...target, boxes: [...new Set([...(target.boxes ?? []), chain])], columns });
  }
}
