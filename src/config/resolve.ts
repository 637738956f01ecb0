import { GatewayError } from '../errors.ts';
import { isAtWikidata, PRESETS, WIKIDATA_PACE } from './presets.ts';
import { type Settings, settingsSchema } from './settings.ts';

/** Settings from one place. `nameOf` says how the user wrote the setting with that key. */
export interface Layer {
  readonly values: Readonly<Record<string, unknown>>;
  readonly nameOf: (key: string) => string;
}

export const badConfig = (message: string): GatewayError => new GatewayError('BAD_CONFIG', message);

/** Checks each layer, and merges them over the preset and the defaults. The later wins. */
export function resolveSettings(...layers: Layer[]): Settings {
  for (const layer of layers) check(layer);
  const given = merge(layers.map(({ values }) => values));
  const preset: Layer['values'] = given.preset ? PRESETS[given.preset as keyof typeof PRESETS] : {};
  const hasFiles = Array.isArray(given.files) && given.files.length > 0;
  const pace = typeof given.endpoint === 'string' && isAtWikidata(given.endpoint) ? WIKIDATA_PACE : {};
  // A preset's home may lie outside the scope, and its way of answering is meant for the whole graph.
  const forScope = given.scope ? { home: given.scope, warm: 'auto' } : {};
  // With files, a preset gives only its vocabulary.
  const settings = settingsSchema.parse(
    merge([pace, hasFiles ? { ...preset, endpoint: undefined, graphs: undefined } : preset, forScope, given]),
  );
  if (hasFiles && settings.endpoint) throw badConfig('Give either files or --endpoint, not both.');
  const hasNoIndex = settings.warm === 'off' || settings.warm === 'parts' || settings.cacheMb === 0;
  if (settings.endpoint && settings.reasoning === 'owl' && !settings.scope && hasNoIndex) {
    throw badConfig('--reasoning owl needs the graph in memory. Give --warm on and enough --cache-mb, or a --scope.');
  }
  if (settings.witnesses > 0 && settings.reasoning !== 'owl') throw badConfig('--witnesses needs --reasoning owl.');
  if (!settings.endpoint && settings.textIndex !== 'none')
    throw badConfig('--text-index needs --endpoint: the embedded store has none.');
  checkScope(settings);
  return settings;
}

function checkScope({ scope, scopeDepth, scopeFollow, scopeLanguages, endpoint, cacheMb }: Settings): void {
  if (!scope && (scopeDepth ?? scopeFollow ?? scopeLanguages) !== undefined) {
    throw badConfig('--scope-depth, --scope-follow and --scope-language need --scope.');
  }
  if (scope && endpoint && cacheMb === 0) {
    throw badConfig('--scope copies a part of the endpoint into memory, which --cache-mb 0 forbids.');
  }
}

function check({ values, nameOf }: Layer): void {
  const [issue] = settingsSchema.safeParse(values).error?.issues ?? [];
  if (!issue) return;
  const [key = '', ...inner] = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    const known = Object.keys(key ? settingsSchema.shape.limits.unwrap().shape : settingsSchema.shape).join(', ');
    throw badConfig(
      `${nameOf(key || String(issue.keys[0]))}: "${issue.keys[0]}" is unknown; expected one of ${known}.`,
    );
  }
  const value = issue.path.reduce<unknown>((part, step) => (part as Record<PropertyKey, unknown>)?.[step], values);
  // A URL may hold a password.
  const got = key === 'endpoint' ? '' : `, but got ${JSON.stringify(value)}`;
  const where = [nameOf(key), ...inner.filter((step) => !/^\d+$/.test(step))].join(' ');
  throw badConfig(
    `${where}: ${issue.message.replace(/^(?:Invalid \w+|Too \w+): /, '').replace(/, received.*/, '')}${got}.`,
  );
}

function merge(layers: readonly Layer['values'][]): Record<string, unknown> {
  const merged: Record<string, unknown> = {};
  for (const [key, value] of layers.flatMap((layer) => Object.entries(layer))) {
    if (value === undefined) continue;
    merged[key] = key === 'prefixes' || key === 'limits' ? { ...(merged[key] as object), ...(value as object) } : value;
  }
  return merged;
}
