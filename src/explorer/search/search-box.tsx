import { Fragment } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { Icon } from '../controls/icon.tsx';
import { useStateFor } from '../controls/state.ts';
import { Picture } from '../pictures/picture.tsx';
import { counted } from '../text/format.ts';
import { type Choice, useSearch } from './use-search.ts';

const NONE = -1;

export function SearchBox({ showsResults }: { showsResults: boolean }) {
  const search = useSearch(showsResults);
  const { data: choices = [], error, isLoading } = search.choices;
  const [active, setActive] = useStateFor(search.text, NONE);
  const [isWanted, setWanted] = useState(false);
  const id = useId();
  const field = useSlashKey();
  const isOpen = isWanted && search.text.trim() !== '';
  const firstElsewhere = choices.find(({ isElsewhere }) => isElsewhere);

  const take = (choice: Choice | undefined) => {
    setWanted(false);
    if (choice) choice.take();
    else search.submit();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.isComposing) return;
    if (event.key === 'Enter') take(isOpen && !isLoading ? choices[active] : undefined);
    if (event.key === 'Escape') setWanted(false);
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    setWanted(true);
    if (event.key === 'ArrowDown') setActive(Math.min(active + 1, choices.length - 1));
    else setActive(Math.max(active - 1, NONE));
  };

  return (
    <search class="search">
      <Icon name="search" />
      <input
        ref={field}
        type="text"
        role="combobox"
        aria-label="Search"
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={isOpen && active !== NONE ? `${id}-${active}` : undefined}
        autocomplete="off"
        enterkeyhint="search"
        spellcheck={false}
        placeholder={search.isWithinResults ? 'Search within these results' : 'Search for a name, a kind or a property'}
        value={search.text}
        onInput={(event) => {
          search.setText(event.currentTarget.value);
          setWanted(true);
        }}
        onFocus={() => setWanted(true)}
        onBlur={() => setWanted(false)}
        onKeyDown={onKeyDown}
      />
      <div class="panel loaded" hidden={!isOpen} aria-busy={isOpen && isLoading}>
        {error && <p class="problem">{error.message}</p>}
        {isLoading && choices.length === 0 && <p class="note">Searching…</p>}
        {!isLoading && !error && choices.length === 0 && <p class="note">Nothing matches.</p>}
        <div id={id} role="listbox" aria-label="Suggestions">
          {choices.map((choice, i) => (
            <Fragment key={choice.id}>
              {choice === firstElsewhere && <div class="eyebrow">Not in these results, but elsewhere</div>}
              <Option id={`${id}-${i}`} choice={choice} isActive={i === active} onTake={() => take(choice)} />
            </Fragment>
          ))}
        </div>
      </div>
    </search>
  );
}

interface OptionProps {
  id: string;
  choice: Choice;
  isActive: boolean;
  onTake: () => void;
}

function Option({ id, choice, isActive, onTake }: OptionProps) {
  return (
    <button
      id={id}
      type="button"
      role="option"
      tabIndex={-1}
      aria-selected={isActive}
      // The field keeps the keyboard's focus, or the list would close before the click.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onTake}
    >
      <span class="role">{choice.role}</span>{' '}
      <span class="match">
        <Picture url={choice.image} size="thumb" isOptional isQuiet />
        <bdi class="name">{choice.label}</bdi>
        {choice.isDeprecated && <span class="tag">obsolete</span>}
      </span>{' '}
      <span class="count">
        {choice.count && counted(choice.count, 'item')}
        {choice.opensPage && 'open its page'}
      </span>
    </button>
  );
}

/** A reference for the field that the key "/" leads to. */
function useSlashKey() {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const [target] = event.composedPath();
      const isTyping = target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea'));
      if (event.key !== '/' || isTyping) return;
      event.preventDefault();
      field.current?.focus();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return field;
}
