import { Icon, IconButton } from '../controls/icon.tsx';
import { FindField, ListEnd } from '../controls/lists.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { chainText, countText } from '../text/format.ts';
import { alphabetical } from './facets.ts';
import { useChains } from './use-chains.ts';

/** Lets the user choose a property of the items, or go on through any number of them. */
export function ChainPicker({ chosen, onPick }: { chosen: readonly string[]; onPick: (chain: string) => void }) {
  const { chains, through, size, findText, setFindText, enter, leave } = useChains();
  const list = chains.data;
  return (
    <div class="chain-picker">
      {through && (
        <button type="button" class="quiet" onClick={leave}>
          <Icon name="back" /> {chainText(through.via)}
        </button>
      )}
      {(list?.pageInfo.hasNextPage || list?.complete === false || findText !== '') && (
        <FindField label="Find a property" value={findText} onChange={setFindText} />
      )}
      <Loaded from={chains}>
        {() => (
          <>
            <ul>
              {alphabetical(list?.nodes ?? []).map((facet) => (
                <li key={facet.lisql} class="row">
                  <button
                    type="button"
                    class="facet"
                    aria-pressed={chosen.includes(facet.lisql)}
                    onClick={() => onPick(facet.lisql)}
                  >
                    <Icon name="check" /> <span class="name">{facet.name}</span>{' '}
                    <span class="count">{countText(facet.count)}</span>
                  </button>
                  <IconButton icon="next" label={`Properties of ${facet.name}`} onClick={() => enter(facet)} />
                </li>
              ))}
            </ul>
            {list?.nodes.length === 0 && <p class="note">No property here.</p>}
            <ListEnd list={list} size={size} />
          </>
        )}
      </Loaded>
    </div>
  );
}
