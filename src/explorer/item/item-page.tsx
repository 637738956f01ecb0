import { useEffect, useRef } from 'preact/hooks';
import { listOf } from '../address/address.ts';
import { Icon } from '../controls/icon.tsx';
import { Link, TermLink, TermText } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { MapFrame } from '../map/map-view.tsx';
import type { NamedFragment as Term } from '../operations.generated.ts';
import { Picture } from '../pictures/picture.tsx';
import { useNavigation } from '../shell/navigation.ts';
import { usePageTitle } from '../shell/page-title.ts';
import { classes, countText, kindText, termText } from '../text/format.ts';
import { isWebAddress } from '../text/vocabulary.ts';
import { type Item, type Statements, useItem } from './use-item.ts';

/** A longer text is prose, which nothing else is likely to share. */
const LONGEST_SHARED_TEXT = 80;
/** With more values than this, they stand in columns. */
const MOST_IN_ONE_COLUMN = 5;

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
          <p class="note identity">
            {isWebAddress(term) ? (
              <a href={term.value} target="_blank" rel="noreferrer">
                {term.value} <Icon name="external" />
              </a>
            ) : (
              term.lisql
            )}
          </p>
        </div>
        <Picture url={image} size="large" description={termText(term)} isOptional />
        {points.length > 0 && <MapFrame points={points} isInset />}
      </div>
      <StatementList title="About it" list={item.outgoing} />
      <StatementList title="What links to it" list={item.incoming} />
      {!item.isComplete && <p class="note">It has more properties than this page shows.</p>}
    </article>
  );
}

function StatementList({ title, list }: { title: string; list: readonly Statements[] }) {
  if (list.length === 0) return null;
  return (
    <section class="card" aria-label={title}>
      <h2>{title}</h2>
      <dl class="statements">
        {list.map((statements) => (
          <div key={statements.property.value}>
            <dt title={statements.property.lisql ?? undefined}>{statements.title}</dt>
            <dd>
              <Values statements={statements} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function Values({ statements }: { statements: Statements }) {
  const { address } = useNavigation();
  const { values, count, title, allValues } = statements;
  const hasMore = count.value > values.length || !count.exact;
  // A blank node has no page, and so a list is the only way on to it.
  const hasBlanks = values.some(({ kind }) => kind === 'BLANK');
  const areSeveralThings = values.filter(({ kind }) => kind === 'IRI').length > 1;
  return (
    <>
      <ul
        class={classes({ columns: values.length > MOST_IN_ONE_COLUMN && values.every(isShort) })}
        style={{ '--characters': usualLength(statements) }}
      >
        {values.map((value) => (
          <li key={value.lisql ?? value.value}>
            <Value value={value} statements={statements} />
          </li>
        ))}
      </ul>
      {(hasMore || hasBlanks || areSeveralThings) && (
        <Link class="onward" to={listOf(address, allValues)} title={`List every value of “${title}”`}>
          {hasMore ? `List all ${countText(count)}` : 'Open as a list'} <Icon name="forward" />
        </Link>
      )}
    </>
  );
}

const USUAL_SHARE = 0.8;

/** The length that most of the labels stay within. */
function usualLength({ values, otherSiteOf }: Statements): number {
  const lengths = values.map((value) => value.label.length + (otherSiteOf(value)?.length ?? 0)).sort((a, b) => a - b);
  return lengths[Math.floor(lengths.length * USUAL_SHARE)] ?? 0;
}

const isShort = ({ label }: Term) => label.length <= LONGEST_SHARED_TEXT;

function Value({ value, statements }: { value: Term; statements: Statements }) {
  const { address } = useNavigation();
  const site = statements.otherSiteOf(value);
  if (value.kind !== 'LITERAL' || !isShort(value)) {
    return (
      <>
        <TermLink term={value} />
        {site && <span class="tag">{site}</span>}
      </>
    );
  }
  return (
    <Link class="literal" to={listOf(address, statements.sharing(value))} title="List all that have this value">
      <TermText term={value} />
    </Link>
  );
}
