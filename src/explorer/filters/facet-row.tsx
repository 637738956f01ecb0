import { toggled } from '../address/address.ts';
import { Icon } from '../controls/icon.tsx';
import { useOpenBoxes } from '../defaults/use-defaults.tsx';
import type { FacetFragment as Facet } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { countText } from '../text/format.ts';
import type { NamedFacet } from './facets.ts';
import { LeaveOut } from './value-list.tsx';

const shareText = ({ shared, count }: Facet) => (shared ? 'all' : countText(count));

/** A class or a variable: a click keeps the items that have it. */
export function ConditionRow({ facet }: { facet: NamedFacet }) {
  const { narrow } = useNavigation();
  return (
    <div class="row">
      <button
        type="button"
        class="facet"
        aria-label={`Keep only ${facet.name}, ${shareText(facet)}`}
        title={facet.lisql}
        onClick={() => narrow(facet.lisql)}
      >
        <Icon name="plus" /> <span class="name">{facet.name}</span> <span class="count">{shareText(facet)}</span>
      </button>
      <LeaveOut feature={facet.lisql} name={facet.name} leavesItems={facet.shared === false} />
    </div>
  );
}

/** A chain: a click opens or closes its box. `chain` is as the address has it. */
export function ChainRow({ facet, chain = facet.lisql }: { facet: NamedFacet; chain?: string }) {
  const { address, go } = useNavigation();
  const boxes = useOpenBoxes();
  return (
    <button
      type="button"
      class="facet"
      aria-label={`Filter by ${facet.name}, ${shareText(facet)}`}
      aria-expanded={boxes.includes(chain)}
      title={facet.lisql}
      onClick={() => go({ ...address, boxes: toggled(boxes, chain) })}
    >
      <Icon name="next" /> <span class="name">{facet.name}</span> <span class="count">{shareText(facet)}</span>
    </button>
  );
}
