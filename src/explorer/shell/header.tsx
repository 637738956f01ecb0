import { startAddress, type View } from '../address/address.ts';
import { Link } from '../controls/link.tsx';
import { ConsentSwitch } from '../pictures/consent.tsx';
import { SearchBox } from '../search/search-box.tsx';
import { useNavigation } from './navigation.ts';

const LANGUAGES = 'ar cs da de el en es fi fr he hi hu it ja ko nl no pl pt ro ru sv tr uk zh'.split(' ');

export function Header({ title, page }: { title: string; page: View | 'item' }) {
  const { address } = useNavigation();
  return (
    <header>
      <Link class="brand" to={startAddress(address)} title="What is in this data?">
        <img src="icon.svg" alt="" width="28" height="28" />
        <span>{page === 'overview' ? 'LISQL explorer' : title}</span>
      </Link>
      {page !== 'overview' && <SearchBox showsResults={page !== 'item'} />}
      <div class="settings">
        <ConsentSwitch />
        <LanguageChoice />
        <a href="graphql">API</a>
      </div>
    </header>
  );
}

function LanguageChoice() {
  const { address, go } = useNavigation();
  const tags = new Set([...LANGUAGES, address.language ?? 'en']);
  return (
    <select
      aria-label="Language of labels"
      title="Language of labels"
      value={address.language ?? ''}
      onChange={(event) => go({ ...address, language: event.currentTarget.value || undefined })}
    >
      <option value="">Language</option>
      {[...tags].map((tag) => (
        <option key={tag} value={tag} lang={tag}>
          {ownNameOf(tag)}
        </option>
      ))}
    </select>
  );
}

function ownNameOf(tag: string): string {
  try {
    return new Intl.DisplayNames([tag], { type: 'language' }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}
