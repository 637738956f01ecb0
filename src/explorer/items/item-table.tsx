import { useEffect, useState } from 'preact/hooks';
import { type Box, pointing, useHighlight, useNavigation } from '../context.ts';
import { HoldersDocument, type ItemFragment } from '../operations.generated.ts';
import { useLoading, useQuery, useSettled } from '../use-query.ts';
import { Icon, Loaded } from '../widgets.tsx';
import { featureOf, loadColumns, type Page } from './columns.ts';

const LOADED_VALUES = 30;
const SHOWN_VALUES = 5;

interface Props {
  items: readonly ItemFragment[];
  page: Page;
  selected: readonly string[];
  onSelect: (selected: readonly string[]) => void;
}

export function ItemTable({ items, page, selected, onSelect }: Props) {
  const { boxes, language, step } = useNavigation();
  const { setValues } = useHighlight();
  const [pointed, setPointed] = useState<string | undefined>(undefined);
  const columns = useLoading([page, boxes, language], (signal) =>
    loadColumns(page, boxes, LOADED_VALUES, { language, signal }),
  );
  const valuesOf = (box: Box, item: string | null | undefined) => columns.data?.get(box.lisql)?.get(item) ?? [];
  const holders = useHolders(items);
  useEffect(() => {
    const marked = [pointed, ...selected];
    setValues(
      new Set(
        boxes.flatMap((box) => marked.flatMap((item) => valuesOf(box, item).map((value) => featureOf(box, value)))),
      ),
    );
  }, [pointed, selected.join(), columns.data]);
  const toggle = (item: string) =>
    onSelect(selected.includes(item) ? selected.filter((other) => other !== item) : [...selected, item]);

  return (
    <div class="table-frame">
      {columns.error && <Loaded from={columns}>{() => null}</Loaded>}
      <table aria-busy={columns.isLoading}>
        <thead>
          <tr>
            <th scope="col">Item</th>
            {boxes.map(({ lisql, name }) => (
              <th key={lisql} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map(({ lisql, label, kind, value, language: tag }) => (
            <tr
              key={lisql ?? value}
              class={holders.includes(lisql) ? 'lit' : undefined}
              {...pointing(lisql ?? undefined, (item) => setPointed(item))}
            >
              <th scope="row">
                {lisql ? (
                  <span class="item">
                    <input
                      type="checkbox"
                      aria-label={`Take ${label} as an example`}
                      checked={selected.includes(lisql)}
                      onChange={() => toggle(lisql)}
                    />
                    <button
                      type="button"
                      class="text"
                      title={`Select ${lisql.slice(0, 300)}`}
                      onClick={() => step({ kind: 'AND', feature: lisql })}
                    >
                      {label.trim() || '(empty text)'}
                    </button>
                    {tag && <span class="tag">{tag}</span>}
                    {kind === 'IRI' && boxes.length === 0 && lisql.includes(':') && (
                      <span class="note address">{lisql.replace(/^<|>$/g, '')}</span>
                    )}
                    {kind === 'IRI' && /^https?:\/\//i.test(value) && (
                      <a
                        class="icon-button"
                        href={value}
                        target="_blank"
                        rel="noreferrer"
                        title={value}
                        aria-label={`Open the address of ${label}`}
                      >
                        <Icon name="link" />
                      </a>
                    )}
                  </span>
                ) : (
                  <span class="blank">{label}</span>
                )}
              </th>
              {boxes.map((box) => {
                const labels = valuesOf(box, lisql).map((one) => one.label);
                return (
                  <td key={box.lisql}>
                    {labels.slice(0, SHOWN_VALUES).join(', ') + (labels.length > SHOWN_VALUES ? ', …' : '')}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Those of the items that have the feature which is pointed at. */
function useHolders(items: readonly ItemFragment[]): (string | null | undefined)[] {
  const { feature } = useHighlight();
  const names = items.flatMap(({ lisql }) => (lisql && lisql.length < 500 ? [lisql] : []));
  const isAsked = useSettled(feature, 120) === feature && feature && names.length > 0;
  const { data, isLoading } = useQuery(
    HoldersDocument,
    isAsked ? { lisql: names.join(' or '), feature, first: names.length } : undefined,
  );
  return (!isLoading && data?.place.feature?.items?.nodes.map(({ lisql }) => lisql)) || [];
}
