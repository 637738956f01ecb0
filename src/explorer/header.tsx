import { hrefOf } from './address.ts';
import { useNavigation } from './context.ts';
import { useStateFor } from './use-query.ts';
import { SearchField } from './widgets.tsx';

const LANGUAGES = 'ar cs da de el en es fi fr he hi hu it ja ko nl no pl pt ro ru sv tr uk zh'.split(' ');

function nameOf(tag: string): string {
  try {
    return new Intl.DisplayNames([tag], { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

export function Header({ onLanguage }: { onLanguage: (language: string | undefined) => void }) {
  const { place, language, step } = useNavigation();
  const [words, setWords] = useStateFor(place, '');
  const search = (event: Event) => {
    event.preventDefault();
    if (words.trim())
      step(
        { kind: 'AND', feature: `keyword ${JSON.stringify(words.trim())}` },
        `None of these items has a text with “${words}”.`,
      );
  };
  return (
    <header>
      <h1>
        <a href={hrefOf({ lisql: undefined, focus: 0, language })}>
          <img src="icon.svg" alt="" width="26" height="26" /> LISQL explorer
        </a>
      </h1>
      <form onSubmit={search}>
        <SearchField label="Keyword" value={words} onChange={setWords} />
        <button type="submit">Add to query</button>
      </form>
      <select
        aria-label="Language of labels"
        value={language ?? ''}
        onChange={(event) => onLanguage(event.currentTarget.value || undefined)}
      >
        <option value="">Browser’s language</option>
        {[...new Set([...LANGUAGES, language ?? 'en'])].map((tag) => (
          <option key={tag} value={tag} lang={tag}>
            {nameOf(tag)}
          </option>
        ))}
      </select>
      <a href="graphql">API</a>
    </header>
  );
}
