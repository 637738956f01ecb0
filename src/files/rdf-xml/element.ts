import type { SaxesTagNS } from 'saxes';

/** An open element, which knows what its content means. Any method may throw a `BadStatement`. */
export interface OpenElement {
  child(tag: SaxesTagNS): OpenElement;
  text(text: string): void;
  /** A comment or a processing instruction, as it is written. */
  markup?(markup: string): void;
  close(): void;
}

/** Stands for an element that is passed over, with all that it holds. */
export const PASSED_OVER: OpenElement = { child: () => PASSED_OVER, text() {}, close() {} };
