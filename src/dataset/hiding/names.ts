import { iriOfSetting } from '../../config/names.ts';
import type { Settings } from '../../config/settings.ts';
import { printTerm } from '../../lisql/printer.ts';
import type { Names } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import type { Opening } from '../opening.ts';

/** What the settings say to hide, before the data is looked at. */
export interface HiddenNames {
  readonly named: readonly string[];
  /** Leads from a property to one above it. In a query a property stands for those below it, and so it does here. */
  readonly subPropertyOf: string | undefined;
}

export function hiddenNamesOf(settings: Settings, names: Names): HiddenNames {
  const { hide, reasoning, subpropertyProperty } = settings;
  return {
    named: hide.map((text) => iriOfSetting('--hide', text, names)),
    subPropertyOf:
      reasoning === 'none' ? undefined : iriOfSetting('--subproperty-property', subpropertyProperty, names),
  };
}

/** What was found out about one name of `--hide`. */
export interface Finding {
  readonly name: string;
  /** The other properties that are hidden with it. */
  readonly below: readonly string[];
  readonly isUsed: boolean;
  /** A property of the data that may have been meant. */
  readonly similar?: string | undefined;
}

/** A misspelt name would leave the data in view without any sign, so it gets a warning. */
export function report(findings: readonly Finding[], names: Names, { onInfo, onNotice }: Opening): void {
  const written = (name: string) => printTerm(iri(name), names);
  for (const { name, below, isUsed, similar } of findings) {
    if (isUsed) {
      const others = below.length > 0 ? `, and with it ${below.map(written).join(', ')}` : '';
      onInfo?.(`Hiding ${written(name)}${others}.`);
    } else {
      const advice = similar ? `Did you mean ${written(similar)}?` : 'Check its spelling and its namespace.';
      onNotice?.(
        `--hide ${written(name)} hides nothing: the data has no triple with the property <${name}>. ${advice}`,
      );
    }
  }
}
