import type { ComponentChildren } from 'preact';
import { type Address, hrefOf } from '../address/address.ts';
import type { NamedFragment as Term } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { termText } from '../text/format.ts';
import { Icon } from './icon.tsx';

interface LinkProps {
  to: Address;
  children: ComponentChildren;
  class?: string;
  title?: string;
  'aria-label'?: string;
  'aria-current'?: boolean | 'page';
}

/** Any other click asks the browser for a new tab or window. */
export function isPlainClick(event: MouseEvent): boolean {
  return event.button === 0 && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
}

/** A real link, which a plain click follows without loading the page again. */
export function Link({ to, children, ...attributes }: LinkProps) {
  const { go } = useNavigation();
  const follow = (event: MouseEvent) => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    go(to);
  };
  return (
    <a href={hrefOf(to)} onClick={follow} {...attributes}>
      {children}
    </a>
  );
}

export function ExternalLink({ url }: { url: string }) {
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {url} <Icon name="external" />
    </a>
  );
}

interface TermProps {
  term: Term;
  children?: ComponentChildren;
}

/** A resource as a link to its page, and any other term as text. `children` take the place of its plain text. */
export function TermLink({ term, children }: TermProps) {
  const { address } = useNavigation();
  if (term.kind === 'IRI' && term.lisql) {
    return (
      <Link class="term" to={{ ...address, item: term.lisql }}>
        <bdi>{children ?? termText(term)}</bdi>
      </Link>
    );
  }
  return <TermText term={term}>{children}</TermText>;
}

export function TermText({ term, children }: TermProps) {
  return (
    <span class={term.kind === 'BLANK' ? 'term blank' : 'term'}>
      <bdi>{children ?? termText(term)}</bdi>
      {term.language && <span class="tag">{term.language}</span>}
    </span>
  );
}
