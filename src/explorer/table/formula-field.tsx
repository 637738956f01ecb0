import { useState } from 'preact/hooks';
import { ANY } from '../address/address.ts';
import { type ApiError, request } from '../client/request.ts';
import { Loaded } from '../controls/loaded.tsx';
import { FaultView } from '../editor/code-panel.tsx';
import { type Fault, useCodeField } from '../editor/use-editor.ts';
import { ColumnFiguresDocument, CompletionsDocument } from '../operations.generated.ts';
import { useNavigation } from '../shell/navigation.ts';

/** These complete a `where`, but have no place in a measure alone. */
const COMPARISON = /^\s*[<>]?= $/;

/** An editor for the measure of a new column. */
export function FormulaField({ onAdd, onCancel }: { onAdd: (measure: string) => void; onCancel: () => void }) {
  const { address, place } = useNavigation();
  const [fault, setFault] = useState<Fault | undefined>(undefined);
  // A measure is completed as the end of a query for the items. At an inner focus, the query is for other nodes.
  const lead = `(${place.focus === 0 ? place.lisql : ANY}) and where `;

  const add = async (text: string) => {
    try {
      const { statistics } = (await request(ColumnFiguresDocument, { ...place, chain: text }, {})).place;
      if (statistics?.count === 0 && statistics.exact) throw new Error('None of these items has a number for this.');
      onAdd(text.trim());
    } catch (error) {
      setFault({ error: error as ApiError, text });
    }
  };
  const { host, library, run } = useCodeField(fault, {
    label: 'Formula',
    text: '',
    async complete(text, at, signal) {
      const typed = { lisql: lead + text, at: lead.length + at };
      const { completions } = await request(CompletionsDocument, typed, { language: address.language, signal });
      return (completions ?? [])
        .filter((one) => one.start >= lead.length && !COMPARISON.test(one.text))
        .map((one) => ({ ...one, start: one.start - lead.length, end: one.end - lead.length }));
    },
    onRun: add,
    onCancel,
  });
  return (
    <div class="code-panel formula">
      <div class="editor">
        <div class="editor-host" ref={host} />
        <button type="button" class="primary" onClick={run}>
          Add
        </button>
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
      <Loaded from={library}>{() => null}</Loaded>
      {fault && <FaultView fault={fault} />}
      <p class="note">
        Use count, sum, mean, min and max with + - * /, as in <code>sum(track : length : ?) / 60</code>. Ctrl+Space
        opens the completions.
      </p>
    </div>
  );
}
