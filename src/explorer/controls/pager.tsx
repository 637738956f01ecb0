import { ROW_CHOICES } from '../address/address.ts';
import type { AmountFragment as Count } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';
import { countText } from '../text/format.ts';
import { Icon, type IconName } from './icon.tsx';
import { Link } from './link.tsx';

interface Props {
  total: Count;
  /** The number of rows on this page. */
  shown: number;
  hasNext: boolean;
}

export function Pager({ total, shown, hasNext }: Props) {
  const { address, go } = useNavigation();
  const { page, rows } = address;
  const offset = (page - 1) * rows;
  const pages = { value: Math.max(1, Math.ceil(total.value / rows)), exact: total.exact };
  if (page === 1 && !hasNext && shown <= Math.min(...ROW_CHOICES)) return null;

  const goToTyped = ({ value }: HTMLInputElement) => {
    const typed = Math.max(1, Math.trunc(Number(value)) || 1);
    go({ ...address, page: pages.exact ? Math.min(typed, pages.value) : typed });
  };
  return (
    <nav class="pager" aria-label="Pages">
      <span class="note">
        {shown > 0 && `${countText(offset + 1)} to ${countText(offset + shown)} of ${countText(total)}`}
      </span>
      <span class="pages">
        <Turn icon="previous" label="Previous page" page={page > 1 ? Math.min(page - 1, pages.value) : undefined} />
        <label>
          Page <input type="number" min={1} value={page} onChange={(event) => goToTyped(event.currentTarget)} />
        </label>
        of {countText(pages)}
        <Turn icon="next" label="Next page" page={hasNext ? page + 1 : undefined} />
      </span>
      <select
        aria-label="Rows on a page"
        value={rows}
        onChange={(event) => go({ ...address, rows: Number(event.currentTarget.value), page: 1 })}
      >
        {ROW_CHOICES.map((choice) => (
          <option key={choice} value={choice}>
            {choice} rows
          </option>
        ))}
      </select>
    </nav>
  );
}

function Turn({ icon, label, page }: { icon: IconName; label: string; page: number | undefined }) {
  const { address } = useNavigation();
  if (page === undefined) {
    return (
      <span class="button turn unavailable">
        <Icon name={icon} />
      </span>
    );
  }
  return (
    <Link class="button turn" to={{ ...address, page }} aria-label={label} title={label}>
      <Icon name={icon} />
    </Link>
  );
}
