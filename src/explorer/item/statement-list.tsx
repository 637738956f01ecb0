import { listOf } from '../address/address.ts';
import { freshData } from '../client/use-loading.ts';
import { Icon } from '../controls/icon.tsx';
import { ExternalLink, Link, TermLink, TermText } from '../controls/link.tsx';
import type { NamedFragment as Term } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { classes, countText, usualLength } from '../text/format.ts';
import { type Opened, useInsides } from './insides.ts';
import type { Statements } from './use-item.ts';

/** A longer text is prose, which nothing else is likely to share. */
const LONGEST_SHARED_TEXT = 80;
/** With more values than this, they stand in columns. */
const MOST_IN_ONE_COLUMN = 5;

export function StatementList({ owner, list }: { owner: Term; list: readonly Statements[] }) {
  return (
    <dl class="statements">
      {list.map((statements) => (
        <div key={statements.allValues}>
          <dt title={statements.property.lisql ?? undefined}>{statements.title}</dt>
          <Values owner={owner} statements={statements} />
        </div>
      ))}
    </dl>
  );
}

function Values({ owner, statements }: { owner: Term; statements: Statements }) {
  const { address } = useNavigation();
  const { values, count, title, allValues } = statements;
  const insides = useInsides(owner, statements);
  const opened = freshData(insides);
  const hasMore = count.value > values.length || !count.exact;
  // A blank node has no page, and so a list is the only way on to it unless it is opened here.
  const hasBlanks = !opened && !insides.isLoading && values.some(({ kind }) => kind === 'BLANK');
  const areSeveralThings = values.filter(({ kind }) => kind !== 'LITERAL').length > 1;
  const lengthOf = (value: Term) => value.label.length + (statements.otherSiteOf(value)?.length ?? 0);
  return (
    <dd aria-busy={insides.isLoading}>
      {opened ? (
        <OpenedList values={opened} />
      ) : (
        <ul
          class={classes({ columns: values.length > MOST_IN_ONE_COLUMN && values.every(isShort) })}
          style={{ '--characters': usualLength(values.map(lengthOf)) }}
        >
          {values.map((value) => (
            <li key={value.lisql ?? value.value}>
              <Value value={value} statements={statements} />
            </li>
          ))}
        </ul>
      )}
      {(hasMore || hasBlanks || areSeveralThings) && (
        <Link class="onward" to={listOf(address, allValues)} title={`List every value of “${title}”`}>
          {hasMore ? `List all ${countText(count)}` : 'Open as a list'} <Icon name="forward" />
        </Link>
      )}
    </dd>
  );
}

function OpenedList({ values, hasMore = false }: { values: readonly Opened[]; hasMore?: boolean }) {
  return (
    <ul>
      {values.map(({ term, hasName, kind, rows }) => (
        <li key={term.lisql ?? term.value} class={classes({ opened: rows.length > 0 })}>
          {(hasName || term.kind === 'IRI') && <Outward term={term} />}
          {kind && !term.label.startsWith(kind) && hasName && <span class="tag">{kind}</span>}
          {kind && !hasName && term.kind !== 'IRI' && <span class="note">{kind}</span>}
          {rows.length > 0 && (
            <dl>
              {rows.map((row) => (
                <div key={row.title}>
                  <dt>{row.title}</dt>
                  <dd>
                    <OpenedList values={row.values} hasMore={row.hasMore} />
                  </dd>
                </div>
              ))}
            </dl>
          )}
        </li>
      ))}
      {hasMore && <li>…</li>}
    </ul>
  );
}

/** A text that is a web address leads there. */
function Outward({ term }: { term: Term }) {
  return isAddressText(term) ? <ExternalLink url={term.value} /> : <TermLink term={term} />;
}

const isAddressText = ({ kind, value }: Term) => kind === 'LITERAL' && /^https?:\/\/\S+$/i.test(value);

const isShort = ({ label }: Term) => label.length <= LONGEST_SHARED_TEXT;

function Value({ value, statements }: { value: Term; statements: Statements }) {
  const { address } = useNavigation();
  const site = statements.otherSiteOf(value);
  if (value.kind !== 'LITERAL' || !isShort(value) || isAddressText(value)) {
    return (
      <>
        <Outward term={value} />
        {site && (
          <a class="tag" href={value.value} target="_blank" rel="noreferrer" title={value.value}>
            {site}
          </a>
        )}
      </>
    );
  }
  return (
    <Link class="literal" to={listOf(address, statements.sharing(value))} title="List all that have this value">
      <TermText term={value} />
    </Link>
  );
}
