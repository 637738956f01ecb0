import { useState } from 'preact/hooks';
import { useQuery } from '../client/use-loading.ts';
import { Link } from '../controls/link.tsx';
import { FindField, ListEnd } from '../controls/lists.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { useListSize } from '../controls/state.ts';
import { ContinuationsDocument, type FacetFragment as Facet, type FeatureKind } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { chainText, counted } from '../text/format.ts';
import { areOneOffs } from '../text/holders.ts';
import { negated } from '../text/lisql.ts';
import { isSchemaTerm } from '../text/plumbing.ts';
import { ChainRow, ConditionRow } from './facet-row.tsx';
import { isChain, named } from './facets.ts';
import { MeasureBox, useHowMany } from './measure-box.tsx';
import { RangePicker } from './range-picker.tsx';
import { useValueBox, type Value, type ValueBox } from './use-value-box.ts';
import { ValueList } from './value-list.tsx';

const FIRST_CONTINUATIONS = 16;
/** No more values than this are read faster than searched. */
const MOST_WITHOUT_SEARCH = 15;
const CONTINUATION_KINDS: FeatureKind[] = ['VARIABLE', 'CLASS', 'PROPERTY', 'INVERSE', 'CLOSURE'];

export function ValueBoxView({ facet }: { facet: Facet }) {
  const box = useValueBox(facet);
  const howMany = useHowMany(facet);
  const [asksFurther, setAsksFurther] = useState(false);
  const [asksValues, setAsksValues] = useState(false);
  const { list, quantity, isFinding } = box;
  const hasNoNames = list?.nodes.length === 0 && !isFinding && facet.count.value > 0;
  const opensInside =
    hasNoNames || (!isFinding && !box.hasTicks && box.findText === '' && holdsOneOffs(list?.nodes ?? []));
  const hasResources = list?.nodes.some(({ term }) => term?.kind === 'IRI');
  const isLong = list?.pageInfo.hasNextPage === true || list?.complete === false;
  // Numbers and dates are chosen by range, unless they are few, or single ones are ticked already.
  const isListed = (!quantity || !isLong) && (hasNoNames || !opensInside);
  const showsValues = isListed || asksValues || isFinding || list?.nodes.some(({ ticked }) => ticked);
  const isSearchable = isLong && !(list.totalCount?.exact && list.totalCount.value <= MOST_WITHOUT_SEARCH);
  const total = list?.totalCount && !isFinding ? counted(list.totalCount, 'value') : 'the values';
  return (
    <section class="box" aria-label={`Values of ${chainText(facet.via)}`}>
      {quantity && <RangePicker box={box} quantity={quantity} />}
      {showsValues && (isSearchable || box.findText !== '' || isFinding) && (
        <FindField label={`Find among ${total}`} value={box.findText} onChange={box.setFindText} />
      )}
      <Loaded from={box.values}>
        {() => (
          <>
            {showsValues && <ValueList box={box} list={list} size={box.size} />}
            {list?.nodes.length === 0 && <p class="note">{whyEmpty(box, facet)}</p>}
            {opensInside && !showsValues && <p class="note">Each item has its own. Filter by what they have:</p>}
          </>
        )}
      </Loaded>
      {(asksFurther || opensInside) && <Continuations chain={facet.lisql} />}
      {howMany.isOpen && (
        <MeasureBox measure={howMany.measure} name={`How many: ${chainText(facet.via)}`} heading="How many each has" />
      )}
      <div class="box-actions">
        {box.hasTicks && <Action name="Clear" hint="Unticks everything in this box" onClick={box.clear} />}
        {!showsValues && <Action name="Single values" hint="Lists each value" onClick={() => setAsksValues(true)} />}
        {howMany.open && <Action name="How many" hint="Filters by the number of values" onClick={howMany.open} />}
        {facet.count.value > 0 && <FacetActions facet={facet} />}
        {!opensInside && hasResources && (
          <Action
            name={asksFurther ? 'Hide their properties' : 'Their properties'}
            hint="Filters by what these values have in turn"
            onClick={() => setAsksFurther(!asksFurther)}
          />
        )}
      </div>
    </section>
  );
}

/** Fewer values are read faster than opened. */
const FEWEST_ONE_OFFS = 4;

function holdsOneOffs(values: readonly Value[]): boolean {
  const top = values.flatMap(({ term, count }) => (term ? [{ term, items: count.value }] : []));
  return top.length >= FEWEST_ONE_OFFS && areOneOffs(top);
}

function whyEmpty({ isFinding }: ValueBox, { count }: Facet): string {
  if (isFinding) return 'No value matches.';
  return count.value > 0 ? 'These values have no names. Filter by what they have:' : 'None of these items has one.';
}

function Action({ name, hint, onClick }: { name: string; hint: string; onClick: () => void }) {
  return (
    <button type="button" title={hint} onClick={onClick}>
      {name}
    </button>
  );
}

function FacetActions({ facet: { lisql, shared } }: { facet: Facet }) {
  const { address, narrow, change } = useNavigation();
  return (
    <>
      {!shared && <Action name="Has any" hint="Keeps the items that have a value" onClick={() => narrow(lisql)} />}
      {shared === false && (
        <Action name="Has none" hint="Keeps the items that have no value" onClick={() => narrow(negated(lisql))} />
      )}
      <Link
        class="button"
        title="Counts the items for each value, in a table and a chart"
        to={{ ...address, view: 'summary', group: lisql, page: 1 }}
      >
        Chart
      </Link>
      <Action
        name="List them"
        hint="Lists these values in the place of the items"
        onClick={() => change({ steps: [{ kind: 'CROSS', feature: lisql }], keepsView: false })}
      />
    </>
  );
}

/** The classes and properties of the values of a chain. */
function Continuations({ chain }: { chain: string }) {
  const { place } = useNavigation();
  const size = useListSize(FIRST_CONTINUATIONS);
  const variables = { ...place, chain, kinds: CONTINUATION_KINDS, first: size.size };
  return (
    <Loaded from={useQuery(ContinuationsDocument, variables)}>
      {({ place: { box } }) => (
        <div class="continuations">
          <ul>
            {named(box?.facets?.nodes.filter(({ term }) => !isSchemaTerm(term)) ?? []).map((facet) => (
              <li key={facet.lisql}>{isChain(facet) ? <ChainRow facet={facet} /> : <ConditionRow facet={facet} />}</li>
            ))}
          </ul>
          <ListEnd list={box?.facets} size={size} />
        </div>
      )}
    </Loaded>
  );
}
