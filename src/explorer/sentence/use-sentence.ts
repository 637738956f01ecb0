import { type Address, ANY, movedTo, refinedTo } from '../address/address.ts';
import { freshData, useQuery } from '../client/use-loading.ts';
import { useSettled, useStateFor } from '../controls/state.ts';
import {
  MovesDocument,
  type MovesQuery,
  type SentenceQuery,
  TotalDocument,
  type TransformationKind,
  WordsDocument,
} from '../operations.generated.ts';
import { type Navigation, useNavigation } from '../shell/navigation.ts';
import { QueryTree } from '../shell/query-tree.ts';
import { counted } from '../text/format.ts';
import { type Run, runsOf, textOf } from './conditions.ts';

type Worded = SentenceQuery['place'];
type SafeLink = NonNullable<MovesQuery['place']['links']>[number];

/** A way to change the query that needs no feature. */
export interface Move {
  readonly name: string;
  readonly explanation: string;
  take(): void;
}

export interface Sentence {
  readonly runs: readonly Run[];
  readonly moves: readonly Move[];
  /** Whether the list shows what the sentence as a whole describes. */
  readonly listsWhole: boolean;
  /** What the list shows. */
  readonly listing: string;
  /** What narrowing means at the focus, if not the obvious. */
  readonly caution: string | undefined;
  /** What a click on the part that is pointed at would list. */
  readonly preview: string | undefined;
  readonly isLoading: boolean;
  isInFocus(node: number): boolean;
  /** Where a click on a node's words leads; undefined if that lists the same items, or none. */
  addressOf(node: number): Address | undefined;
  point(node: number | undefined): void;
  remove(node: number): void;
}

const { ROOT } = QueryTree;

export function useSentence(worded: Worded): Sentence {
  const navigation = useNavigation();
  const { lisql, focus } = worded;
  const tree = new QueryTree(worded);
  const group = tree.groupOf(focus);
  const moves = useQuery(MovesDocument, { lisql, focus });
  const links = freshData(moves)?.place.links ?? [];
  // An empty place has no links, and yet one must be able to look at its parts, and to take them out one by one.
  const isEmpty = freshData(moves) !== undefined && links.length === 0;
  const isSafe = (node: number) => isEmpty || links.some((link) => link.kind === 'FOCUS' && link.focus === node);

  const restated = group === ROOT ? undefined : links.find(({ kind }) => kind === 'REVERSE')?.target;
  const restatement = useQuery(WordsDocument, restated && { lisql: restated.lisql });
  const listed = freshData(restatement)?.place.sentence;
  const [pointed, point] = useStateFor<number | undefined>([lisql, focus], undefined);

  return {
    runs: runsOf(worded.sentence ?? [], tree),
    moves: links.flatMap((link) => moveOf(link, tree, navigation) ?? []),
    listsWhole: group === ROOT,
    listing: listed ? textOf(listed) : 'what the highlighted words stand for',
    caution: cautionAt(focus, tree),
    preview: usePreview(lisql, pointed),
    isLoading: moves.isLoading || restatement.isLoading,
    isInFocus: (node) => focus !== ROOT && tree.contains(focus, node),
    addressOf(node) {
      const target = tree.groupOf(node);
      if (target === group || !(target === ROOT || isSafe(target))) return undefined;
      return movedTo(navigation.address, { lisql, focus: target });
    },
    point,
    remove(node) {
      const kept = tree.numberAfterDeleting(group, node);
      navigation.change({
        from: { lisql, focus: node },
        steps: [{ kind: 'DELETE' }, { kind: 'FOCUS', focus: kept ?? ROOT }],
        keepsView: kept !== undefined,
        allowsEmpty: isEmpty,
        ifEmpty: 'Without that part there would be no items.',
      });
    },
  };
}

function usePreview(lisql: string, pointed: number | undefined): string | undefined {
  const isAsked = useSettled(pointed) === pointed && pointed !== undefined;
  const count = freshData(useQuery(TotalDocument, isAsked ? { lisql, focus: pointed } : undefined))?.place.count;
  return count ? `Click to list ${counted(count, 'item')} that this stands for.` : undefined;
}

function cautionAt(focus: number, tree: QueryTree): string | undefined {
  if (tree.isUnder('not', focus)) return 'The query leaves these out: narrow the list to say which.';
  return tree.isUnder('or', focus) ? 'This is one alternative; the others are set aside for now.' : undefined;
}

const MOVE_WORDS: Partial<Record<TransformationKind, Omit<Move, 'take'>>> = {
  OR: { name: 'Add an alternative', explanation: 'Adds “or …”, and lets you choose what else counts.' },
  NOT: { name: 'Ask for the opposite', explanation: 'Finds what does not fit these words.' },
  MINUS: { name: 'Choose some to leave out', explanation: 'Adds “but not …”, and lets you choose which.' },
  DELETE_NOT: { name: 'Include these again', explanation: 'Takes away the “not” before them.' },
  NAME: { name: 'Name these to compare later', explanation: 'Another part can then be “the same as” these.' },
  REVERSE: { name: 'Make these the subject', explanation: 'Starts the sentence from them. The list stays.' },
};

function moveOf({ kind, target }: SafeLink, tree: QueryTree, navigation: Navigation): Move | undefined {
  const { address, place, go, change } = navigation;
  const words = MOVE_WORDS[kind];
  if (!words) return undefined;
  if (kind !== 'NOT') {
    const keepsView = kind === 'NAME' || kind === 'REVERSE' || kind === 'MINUS';
    return { ...words, take: () => go(keepsView ? refinedTo(address, target) : movedTo(address, target)) };
  }
  if (tree.textOf(place.focus) === ANY) return undefined;
  // NOT alone keeps the focus inside the negation, where the list stays as it was and nothing seems to have happened.
  const take = () =>
    change({
      steps: [{ kind }, { kind: 'FOCUS', focus: ROOT }],
      keepsView: false,
      ifEmpty: 'Nothing fits the opposite.',
    });
  return { ...words, take };
}
