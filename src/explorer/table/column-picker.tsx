import { useState } from 'preact/hooks';
import type { Statistic } from '../address/address.ts';
import { ChainPicker } from '../filters/chain-picker.tsx';
import { asPlainMeasure, measureOf } from '../text/measures.ts';

const CONTENTS = [
  { name: 'Values', statistic: undefined },
  { name: 'Count', statistic: 'count' },
  { name: 'Sum', statistic: 'sum' },
  { name: 'Mean', statistic: 'mean' },
] as const;

interface Props {
  columns: readonly string[];
  onToggle: (column: string) => void;
  onCalculate: () => void;
}

/** Lets the user choose a chain, and whether the column has its values or a statistic of them. */
export function ColumnPicker({ columns, onToggle, onCalculate }: Props) {
  const [statistic, setStatistic] = useState<Statistic | undefined>(undefined);
  const measured = columns
    .map(asPlainMeasure)
    .flatMap((one) => (one && one.statistic === statistic ? [one.chain] : []));
  return (
    <>
      <fieldset class="tabs column-contents" aria-label="What the column shows">
        {CONTENTS.map((one) => (
          <button
            key={one.name}
            type="button"
            aria-pressed={one.statistic === statistic}
            onClick={() => setStatistic(one.statistic)}
          >
            {one.name}
          </button>
        ))}
      </fieldset>
      <ChainPicker
        chosen={statistic ? measured : columns}
        onPick={(chain) => onToggle(statistic ? measureOf(statistic, chain) : chain)}
      />
      <button type="button" class="quiet more" onClick={onCalculate}>
        Calculate a column…
      </button>
    </>
  );
}
