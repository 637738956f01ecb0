import { refinedTo } from '../address/address.ts';
import { useQuery } from '../client/use-loading.ts';
import { Link } from '../controls/link.tsx';
import { Loaded } from '../controls/loaded.tsx';
import { RemediesDocument, type RemediesQuery, type RemedyFragment } from '../operations.generated.ts';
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
            {hints && hints.length > 0 && <Hints hints={hints} />}
            {Boolean(repairs?.length) && (
              <div>
                <p>With less asked, there are items:</p>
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

/** All the hints of a place have one target, in which every slip is mended. */
function Hints({ hints }: { hints: NonNullable<RemediesQuery['place']['hints']> }) {
  const target = hints.find((hint) => hint.target)?.target;
  return (
    <div>
      {hints.map(({ message }) => (
        <p key={message}>{withCode(message)}</p>
      ))}
      {target && <Remedy target={target} />}
    </div>
  );
}

/** A hint has its LISQL between backticks. */
function withCode(message: string) {
  return message.split('`').map((part, i) => (i % 2 === 1 ? <code key={part}>{part}</code> : part));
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
