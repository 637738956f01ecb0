import { useState } from 'preact/hooks';
import { ANY, listOf } from '../address/address.ts';
import { Link, TermLink } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { useShowsPictures } from '../pictures/consent.tsx';
import { Picture } from '../pictures/picture.tsx';
import { SearchBox } from '../search/search-box.tsx';
import { useNavigation } from '../shell/navigation.ts';
import { classes, counted, countText, kindText } from '../text/format.ts';
import { type Contents, type Entry, type Example, useContents, useExamples } from './use-overview.ts';

const FIRST_CHIPS = 24;

/** The first screen: what is in this data? */
export function Overview({ title }: { title: string }) {
  const contents = useContents();
  return (
    <div class="overview">
      <div class="hero">
        <h1>{title}</h1>
        <p class="size">{contents.data && sizeText(contents.data)}</p>
        <SearchBox showsResults={false} />
      </div>
      <Loaded from={contents}>{(data) => <Sections contents={data} />}</Loaded>
    </div>
  );
}

function sizeText({ nodes, things, kindCount, propertyCount }: Contents): string {
  const properties = counted(propertyCount, 'property', 'properties');
  if (things && kindCount.value > 0) {
    return `${counted(things, 'thing')} of ${counted(kindCount, 'kind')}, described by ${properties}`;
  }
  return nodes?.value ? `${counted(nodes, 'node')}, linked by ${properties}` : 'There is nothing in this data yet.';
}

function Sections({ contents }: { contents: Contents }) {
  const { address } = useNavigation();
  const { mainKinds, otherKinds, properties, plumbing, nodes } = contents;
  const most = Math.max(...mainKinds.map(({ count }) => count.value));
  return (
    <>
      {mainKinds.length > 0 && (
        <section aria-label="Main kinds">
          <h2>Choose a kind of thing</h2>
          <ul class="kinds">
            {mainKinds.map((kind) => (
              <KindCard key={kind.lisql} kind={kind} share={kind.count.value / most} />
            ))}
          </ul>
        </section>
      )}
      <ChipSection title="More kinds" entries={otherKinds} />
      <ChipSection title="Or start from a property" entries={properties} />
      <footer>
        {plumbing.length > 0 && (
          <details open={mainKinds.length === 0 && properties.length === 0}>
            <summary>Names, identifiers and schema</summary>
            <Chips entries={plumbing} />
          </details>
        )}
        {nodes && <Link to={listOf(address, ANY)}>List all {counted(nodes, 'node')}, values included</Link>}
      </footer>
    </>
  );
}

function KindCard({ kind, share }: { kind: Entry; share: number }) {
  const { address } = useNavigation();
  return (
    <li class="card kind">
      <h3>
        <Link to={listOf(address, kind.lisql)}>{kindText(kind.label)}</Link>
      </h3>
      <span class="amount">{countText(kind.count)}</span>
      <span class="meter" style={{ '--share': share }} />
      <Loaded from={useExamples(kind)}>{(examples) => <Examples kind={kind} examples={examples} />}</Loaded>
    </li>
  );
}

function Examples({ kind, examples }: { kind: Entry; examples: readonly Example[] }) {
  const pictured = useShowsPictures() && examples.filter(({ image }) => image).length > examples.length / 2;
  return (
    <ul class={classes({ 'pictured-examples': pictured })} aria-label={`Examples of ${kind.label}`}>
      {examples.map((term) => (
        <li key={term.value} title={term.label}>
          {pictured && <Picture url={term.image} size="card" />}
          <TermLink term={term} />
        </li>
      ))}
    </ul>
  );
}

function ChipSection({ title, entries }: { title: string; entries: readonly Entry[] }) {
  if (entries.length === 0) return null;
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      <Chips entries={entries} />
    </section>
  );
}

function Chips({ entries }: { entries: readonly Entry[] }) {
  const { address } = useNavigation();
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? entries : entries.slice(0, FIRST_CHIPS);
  return (
    <ul class="chips">
      {shown.map(({ lisql, label, count }) => (
        <li key={lisql}>
          <Link class="chip" to={listOf(address, lisql)} title={lisql}>
            {label} <span class="count">{countText(count)}</span>
          </Link>
        </li>
      ))}
      {shown.length < entries.length && (
        <li>
          <button type="button" class="quiet" onClick={() => setShowsAll(true)}>
            Show {entries.length - shown.length} more
          </button>
        </li>
      )}
    </ul>
  );
}
