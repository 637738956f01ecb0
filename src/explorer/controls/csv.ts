// Loaded only when a file is saved.
import Papa from 'papaparse';

/** What a spreadsheet would run. A negative number is harmless. */
const FORMULA = /^\s*(?:[=+@]|-(?!\d*\.?\d+(?:[eE][+-]?\d+)?$))|^[\t\r]/;
/** Tells a spreadsheet that the file is UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

export function csvOf(lines: string[][]): string {
  return `${BYTE_ORDER_MARK}${Papa.unparse(lines, { escapeFormulae: FORMULA })}\r\n`;
}
