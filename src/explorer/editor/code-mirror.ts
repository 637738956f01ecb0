// Loaded only when the editor is opened.
import { acceptCompletion, autocompletion, type CompletionSource, startCompletion } from '@codemirror/autocomplete';
import { history, historyKeymap, insertNewline, standardKeymap } from '@codemirror/commands';
import { Decoration, EditorView, keymap, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { CompletionsQuery } from '../operations.generated.ts';
import { countText } from '../text/format.ts';

export interface EditorOptions {
  readonly label: string;
  readonly text: string;
  complete(text: string, at: number, signal: AbortSignal): Promise<CompletionsQuery['completions']>;
  onRun(text: string): void;
  onCancel(): void;
}

export interface Editor {
  text(): string;
  /** Selects the character at an offset. */
  pointAt(offset: number): void;
  destroy(): void;
}

export function createEditor(host: HTMLElement, options: EditorOptions): Editor {
  // In a shadow root CodeMirror adopts a style sheet. Elsewhere it writes a <style>, which the page's policy forbids.
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  const handled = (action: () => void) => () => {
    action();
    return true;
  };
  const view: EditorView = new EditorView({
    root,
    parent: root,
    doc: options.text,
    selection: { anchor: options.text.length },
    extensions: [
      history(),
      // With nothing chosen at first, Enter runs the query as it was typed.
      autocompletion({ override: [completionSource(options)], icons: false, selectOnOpen: false }),
      keymap.of([
        { key: 'Enter', run: handled(() => options.onRun(view.state.doc.toString())), shift: insertNewline },
        { key: 'Escape', run: handled(options.onCancel) },
        { key: 'Tab', run: acceptCompletion },
        ...standardKeymap,
        ...historyKeymap,
      ]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': options.label }),
      colouring,
      theme,
    ],
  });
  view.focus();
  return {
    text: () => view.state.doc.toString(),
    pointAt(offset) {
      const { length } = view.state.doc;
      view.dispatch({ selection: { anchor: Math.min(offset, length), head: Math.min(offset + 1, length) } });
      view.focus();
    },
    destroy: () => view.destroy(),
  };
}

function completionSource({ complete }: EditorOptions): CompletionSource {
  return async (context) => {
    const controller = new AbortController();
    context.addEventListener('abort', () => controller.abort(), { onDocChange: true });
    // Text that cannot be continued has no completions. Its error is shown when it is run.
    const found = await complete(context.state.doc.toString(), context.pos, controller.signal).catch(() => undefined);
    if (!found?.length) return null;
    return {
      from: Math.min(...found.map(({ start }) => start)),
      filter: false,
      options: found.map(({ text, start, end, label, count }) => ({
        label: text,
        detail: [text.replaceAll('_', ' ').includes(label) ? '' : label, count ? countText(count) : '']
          .filter(Boolean)
          .join(' · '),
        apply(view: EditorView) {
          view.dispatch({
            changes: { from: start, to: end, insert: text },
            selection: { anchor: start + text.length },
            userEvent: 'input.complete',
          });
          // One that ends in a space, such as "artist : ", or in an opening bracket is not finished.
          if (/[ (]$/.test(text)) startCompletion(view);
        },
      })),
    };
  };
}

const STRING = /"(?:[^"\\]|\\.)*"/;
const KEYWORD = /(?<![^\s(])(?:an?|and|or|not|of|with|in|opt|trans|match|keyword|called|about|during|where)(?![^\s(])/;

const marks = new MatchDecorator({
  regexp: new RegExp(`(${STRING.source})|${KEYWORD.source}`, 'gi'),
  decoration: ([, string]) => Decoration.mark({ class: string ? 'string' : 'keyword' }),
});

const colouring = ViewPlugin.define(
  (view) => ({
    decorations: marks.createDeco(view),
    update(update: ViewUpdate) {
      this.decorations = marks.updateDeco(update, this.decorations);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

const theme = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'var(--code-font)' },
  '.cm-content': { padding: '0.45rem 0.3rem', caretColor: 'var(--text)' },
  '.keyword': { color: 'var(--accent)', fontWeight: '600' },
  '.string': { color: 'var(--string)' },
  '.cm-tooltip': { border: '1px solid var(--line)', borderRadius: '8px', background: 'var(--card)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { maxHeight: '18em', font: 'var(--code-font)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.3rem 0.7rem' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: 'var(--tint)', color: 'var(--text)' },
  '.cm-completionDetail': { marginLeft: '1rem', color: 'var(--muted)', fontStyle: 'normal' },
});
