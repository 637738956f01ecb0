import type { ComponentChildren } from 'preact';
import { hrefOf, movedTo, startAddress } from '../address/address.ts';
import { isBadPlace } from '../client/request.ts';
import type { Loading } from '../client/use-loading.ts';
import { Icon, IconButton } from '../controls/icon.tsx';
import { Link } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { Popover } from '../controls/popover.tsx';
import { pointing, useStateFor } from '../controls/state.ts';
import { CodePanel } from '../editor/code-panel.tsx';
import type { SentenceQuery } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { QueryTree } from '../shell/query-tree.ts';
import { capitalised, classes } from '../text/format.ts';
import type { Removal, Word } from './conditions.ts';
import { type Sentence, useSentence } from './use-sentence.ts';

export function QueryBar({ worded }: { worded: Loading<SentenceQuery> }) {
  const { address, place } = useNavigation();
  const [showsCode, setShowsCode] = useStateFor(hrefOf(movedTo(address, place)), false);
  const isBroken = isBadPlace(worded.error);
  const tools = (
    <>
      <button type="button" class="quiet" aria-expanded={showsCode} onClick={() => setShowsCode(!showsCode)}>
        <Icon name="code" /> LISQL
      </button>
      <Link class="button quiet" to={startAddress(address)}>
        Start over
      </Link>
    </>
  );
  return (
    <section class="card query" aria-label="Query">
      {!isBroken && <Loaded from={worded}>{({ place }) => <SentenceView worded={place} tools={tools} />}</Loaded>}
      {(showsCode || isBroken) && (
        <CodePanel key={place.lisql} problem={isBroken ? worded.error : undefined} onDone={() => setShowsCode(false)} />
      )}
    </section>
  );
}

interface SentenceProps {
  worded: SentenceQuery['place'];
  tools: ComponentChildren;
}

function SentenceView({ worded, tools }: SentenceProps) {
  const sentence = useSentence(worded);
  return (
    <div class="sentence-view" aria-busy={sentence.isLoading}>
      <p class="sentence">
        {sentence.runs.map(({ words, condition, removal }) => (
          <span key={words[0]?.index} class={condition === undefined ? 'joint' : 'condition'}>
            {words.map((word) => (
              <WordView key={word.index} word={word} sentence={sentence} />
            ))}
            {removal && <Remove removal={removal} sentence={sentence} />}
          </span>
        ))}
      </p>
      <FocusNote sentence={sentence} />
      <div class="query-tools">
        <Moves sentence={sentence} />
        {tools}
      </div>
    </div>
  );
}

function WordView({ word, sentence }: { word: Word; sentence: Sentence }) {
  const text = word.index === 0 ? capitalised(word.text) : word.text;
  const target = word.isHandle ? sentence.addressOf(word.focus) : undefined;
  const marks = classes({ word: true, named: word.term, focused: sentence.isInFocus(word.focus) });
  return (
    <>
      {target ? (
        <Link class={marks} to={target} {...pointing(word.focus, sentence.point)}>
          {text}
        </Link>
      ) : (
        <span class={marks}>{text}</span>
      )}
      {word.removal && (
        <span class="inner">
          <Remove removal={word.removal} sentence={sentence} />
        </span>
      )}
    </>
  );
}

function Remove({ removal, sentence }: { removal: Removal; sentence: Sentence }) {
  return <IconButton icon="close" label={`Remove “${removal.words}”`} onClick={() => sentence.remove(removal.node)} />;
}

function FocusNote({ sentence }: { sentence: Sentence }) {
  const { listsWhole, listing, caution, preview, runs } = sentence;
  if (listsWhole) {
    const hasParts = runs.some(({ words }) => words.some(({ focus }) => sentence.addressOf(focus)));
    const advice = hasParts ? 'Click an underlined word to list what it stands for.' : 'Filter or search to narrow it.';
    return (
      <p class="focus-note note">
        {preview ?? (
          <>
            The list shows what fits the whole sentence. <span class="advice">{advice}</span>
          </>
        )}
      </p>
    );
  }
  const whole = sentence.addressOf(QueryTree.ROOT);
  return (
    <p class="focus-note note" role="status">
      The list shows <mark>{listing}</mark>. {caution} {whole && <Link to={whole}>Back to the whole sentence</Link>}
    </p>
  );
}

function Moves({ sentence }: { sentence: Sentence }) {
  const label = (
    <>
      Change <Icon name="open" />
    </>
  );
  return (
    <Popover class="quiet" label={label}>
      {(close) => (
        <ul class="menu" aria-busy={sentence.isLoading}>
          {sentence.moves.map(({ name, explanation, take }) => (
            <li key={name}>
              <button
                type="button"
                onClick={() => {
                  close();
                  take();
                }}
              >
                <strong>{name}</strong> <span class="note">{explanation}</span>
              </button>
            </li>
          ))}
          {sentence.moves.length === 0 && !sentence.isLoading && <li class="note">Remove a condition first.</li>}
        </ul>
      )}
    </Popover>
  );
}
