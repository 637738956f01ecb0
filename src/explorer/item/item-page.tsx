import { useEffect, useRef, useState } from 'preact/hooks';
import { listOf } from '../address/address.ts';
import { Icon } from '../controls/icon.tsx';
import { ExternalLink, Link } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { MapFrame } from '../map/map-view.tsx';
import type { NamedFragment as Term } from '../operations.generated.ts';
import { Picture } from '../pictures/picture.tsx';
import { useNavigation } from '../shell/navigation.ts';
import { usePageTitle } from '../shell/page-title.ts';
import { kindText, termText } from '../text/format.ts';
import { isWebAddress } from '../text/vocabulary.ts';
import { StatementList } from './statement-list.tsx';
import { type Item, type Statements, useItem } from './use-item.ts';

export function ItemPage({ name, backText }: { name: string; backText: string }) {
  const { address } = useNavigation();
  return (
    <div class="item-page">
      <Link class="button quiet" to={{ ...address, item: undefined }}>
        <Icon name="back" /> {backText}
      </Link>
      <Loaded from={useItem(name)}>
        {(lookup) =>
          lookup.isFound ? (
            <ItemView key={lookup.item.term.lisql} item={lookup.item} />
          ) : (
            <h1 class="card">This data has nothing called {name}.</h1>
          )
        }
      </Loaded>
    </div>
  );
}

function ItemView({ item }: { item: Item }) {
  const { address } = useNavigation();
  const { term, types, description, image, isDeprecated, points } = item;
  const heading = useRef<HTMLHeadingElement>(null);
  usePageTitle(termText(term));
  // The link that led here is gone, and the keyboard's focus with it.
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  return (
    <article>
      <div class="card item-head">
        <div>
          <ul class="chips" aria-label="Kinds">
            {types.map((type) => (
              <li key={type.value}>
                {type.lisql && (
                  <Link class="chip" to={listOf(address, `a ${type.lisql}`)} title="List all of this kind">
                    {kindText(type.label)}
                  </Link>
                )}
              </li>
            ))}
          </ul>
          <h1 ref={heading} tabIndex={-1} dir="auto">
            {termText(term)}
          </h1>
          {isDeprecated && <p class="problem">The data marks this as obsolete.</p>}
          {description && <p dir="auto">{description}</p>}
          <p class="note identity">{isWebAddress(term) ? <ExternalLink url={term.value} /> : term.lisql}</p>
        </div>
        {points.length > 0 && <MapFrame points={points} isInset />}
      </div>
      <Picture url={image} size="large" description={termText(term)} isOptional />
      <Section title="About it" owner={term} list={item.outgoing} />
      <Section title="What links to it" owner={term} list={item.incoming} />
      <Folded owner={term} list={item.folded} />
      {!item.isComplete && <p class="note">It has more properties than this page shows.</p>}
    </article>
  );
}

function Section({ title, owner, list }: { title: string; owner: Term; list: readonly Statements[] }) {
  if (list.length === 0) return null;
  return (
    <section class="card" aria-label={title}>
      <h2>{title}</h2>
      <StatementList owner={owner} list={list} />
    </section>
  );
}

/** What is inside its values is loaded only once it is open. */
function Folded({ owner, list }: { owner: Term; list: readonly Statements[] }) {
  const [isOpen, setOpen] = useState(false);
  if (list.length === 0) return null;
  return (
    <details class="card" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Names, identifiers and schema</summary>
      {isOpen && <StatementList owner={owner} list={list} />}
    </details>
  );
}
