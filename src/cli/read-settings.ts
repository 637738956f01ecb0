import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option } from 'commander';
import { badConfig, type Layer } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import { resolveWithSnapshots } from '../dataset/snapshot/settings.ts';
import type { Credentials } from '../endpoint/http/credentials.ts';
import { messageOf } from '../errors.ts';
import { STANDARD_INPUT } from '../standard-input.ts';
import { type Flag, isRepeatable, nameOf, variableOf } from './flags.ts';

type Environment = Readonly<Record<string, string | undefined>>;
type Given = string | boolean | string[];

/** Flags win over the environment, and that over the config file. `fixed` is what the command itself requires. */
export function readSettings(
  flags: readonly Flag[],
  options: Record<string, Given>,
  files: string[],
  fixed: Partial<Settings> = {},
  env: Environment = process.env,
): Settings {
  const layer = (read: (flag: Flag) => Given | undefined, name: (flag: Flag) => string): Layer => ({
    values: Object.fromEntries(flags.map((flag) => [flag.key, settingOf(flag, read(flag), name(flag))])),
    nameOf: (key) => flags.filter((flag) => flag.key === key).map(name)[0] ?? key,
  });
  const fromEnvironment = (flag: Flag) => {
    const text = env[variableOf(flag)]?.trim() || undefined;
    // A chain has spaces in it, so only commas part one from the next.
    return isRepeatable(flag) && flag.key !== 'scopeFollow' ? text?.split(/\s+|,(?=[\w-]+=|[a-z]+:\/\/)/) : text;
  };
  const configFile = options.config ?? env.LISQL_CONFIG;
  return resolveWithSnapshots(
    ...(configFile ? [configLayer(String(configFile))] : []),
    layer(fromEnvironment, variableOf),
    layer((flag) => options[new Option(flag.usage).attributeName()], nameOf),
    { values: { ...fixed, files: files.length > 0 ? files : undefined }, nameOf: String },
  );
}

/** What is not of the right form is passed on as it is, for the schema to report. */
function settingOf({ form, key }: Flag, given: Given | undefined, name: string): unknown {
  if (given === undefined) return undefined;
  const number = (text: string) => (text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text));
  const texts = [given].flat().map(String);
  const pairs = (read: (text: string) => unknown) =>
    Object.fromEntries(
      texts.map((text) => {
        const [, left, right] = /^([^=]+?):?=(.*)$/s.exec(text) ?? [];
        if (left === undefined || right === undefined)
          throw badConfig(`${name}: expected NAME=VALUE, but got "${text}".`);
        return [left, read(right)];
      }),
    );
  switch (form) {
    case 'text':
      return given;
    case 'number':
      return number(String(given));
    case 'switch':
      return (
        /^(?:true|1|on|yes)$/i.test(String(given)) || (/^(?:false|0|off|no)$/i.test(String(given)) ? false : given)
      );
    case 'list':
      // An IRI of a graph may hold a comma.
      return key === 'graphs'
        ? texts
        : texts
            .flatMap((text) => text.split(','))
            .map((text) => text.trim())
            .filter(Boolean);
    case 'pairs':
      return pairs((text) => text.replace(/^<(.*)>$/, '$1'));
    case 'numberPairs':
      return pairs(number);
  }
}

function configLayer(path: string): Layer {
  let values: unknown;
  try {
    const bytes = readFileSync(path);
    values = JSON.parse(new TextDecoder({ 255: 'utf-16le', 254: 'utf-16be' }[bytes[0] ?? 0]).decode(bytes));
  } catch (error) {
    const isMissing = (error as { code?: string }).code === 'ENOENT';
    throw badConfig(
      `${path}: ${isMissing ? 'no such file' : `expected JSON: ${messageOf(error).replace(/, [."].*/s, '')}`}.`,
    );
  }
  if (typeof values !== 'object' || values === null || Array.isArray(values))
    throw badConfig(`${path}: expected a JSON object.`);
  const { files, store } = values as { files?: unknown; store?: unknown };
  const locate = (file: unknown) =>
    typeof file === 'string' && file !== STANDARD_INPUT ? resolve(dirname(path), file) : file;
  const located = Array.isArray(files) ? files.map(locate) : files;
  return { values: { ...values, files: located, store: locate(store) }, nameOf: (key) => `${path}, ${key}` };
}

/** Only from the environment: a flag shows in the process list, and a config file gets committed. */
export function readCredentials(env: Environment = process.env): Credentials {
  const lines = (env.LISQL_ENDPOINT_HEADERS ?? '').split(/\r?\n/).filter((line) => line.trim());
  const headers = lines.map((line) => {
    const [, name, value] = /^\s*([\w-]+)\s*:\s*(.*?)\s*$/.exec(line) ?? [];
    if (!name) throw badConfig('LISQL_ENDPOINT_HEADERS: expected one "Name: value" on each line.');
    return [name, value];
  });
  return {
    user: env.LISQL_ENDPOINT_USER || undefined,
    password: env.LISQL_ENDPOINT_PASSWORD || undefined,
    token: env.LISQL_ENDPOINT_TOKEN || undefined,
    headers: Object.fromEntries(headers),
  };
}
