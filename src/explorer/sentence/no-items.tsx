import { refinedTo } from '../address/address.ts';
import { useQuery } from '../client/use-loading.ts';
import { Link } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { RemediesDocument, type RemedyFragment } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { capitalised, counted } from '../text/format.ts';
import { textOf } from './conditions.ts';

/** No click leads here, but a typed query or an old link can. */
export function NoItems() {
  const remedies = useQuery(RemediesDocument, useNavigation().place);
  return (
    <section class="card no-items" aria-label="Results">
      <h2>Nothing fits this query</h2>
      <Loaded from={remedies}>
        {({ place: { hints, repairs } }) => (
          <>
            {hints?.map(({ message, target }) => (
              <div key={message}>
                <p>{message}</p>
                {target && <Remedy target={target} />}
              </div>
            ))}
            {Boolean(repairs?.length) && (
              <div>
                <p>With one part less, it has items:</p>
                {repairs?.map(({ target }) => (
                  <Remedy key={target.lisql} target={target} />
                ))}
              </div>
            )}
          </>
        )}
      </Loaded>
    </section>
  );
}

function Remedy({ target }: { target: RemedyFragment }) {
  const { address } = useNavigation();
  return (
    <Link class="button remedy" to={refinedTo(address, target)} title={target.lisql}>
      <span>{target.sentence ? capitalised(textOf(target.sentence)) : target.lisql}</span>{' '}
      {target.count && <span class="count">{counted(target.count, 'item')}</span>}
    </Link>
  );
}
