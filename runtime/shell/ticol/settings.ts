/** The settings file, `ticol.ini`. */
import { asBoolean } from '../../../vm/values/number.js';
import { MAX_RECURSION } from '../../ticol/index.js';
import { OPTION_NAMES, type OptionName } from '../../ticol/state.js';

export interface Settings {
  recursionMax?: number;
  readonly options: Partial<Record<OptionName, boolean>>;
}

/** The keys of the `[config]` section as they are written, each with its value. */
function configEntries(text: string): [key: string, value: string][] {
  const entries: [string, string][] = [];
  let section = '';
  for (const written of text.split('\n')) {
    const line = written.replace(/;.*/, '').trim();
    const equals = line.indexOf('=');
    if (line.startsWith('[') && line.endsWith(']')) section = line.slice(1, -1).trim().toLowerCase();
    else if (section === 'config' && equals > 0)
      entries.push([line.slice(0, equals).trim(), line.slice(equals + 1).trim()]);
  }
  return entries;
}

/** A bad value is reported to `warn`, and leaves the default. */
export function parseSettings(text: string, warn: (message: string) => void): Settings {
  const settings: Settings = { options: {} };
  for (const [key, value] of configEntries(text)) {
    const option = OPTION_NAMES.find((name) => name === key.toLowerCase());
    if (option !== undefined) {
      settings.options[option] = asBoolean(value);
      if (settings.options[option] === undefined) warn(`${key} must be a boolean, but is "${value}"`);
    } else if (key.toLowerCase() === 'recursionmax') {
      const isValid = /^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= MAX_RECURSION;
      settings.recursionMax = isValid ? Number(value) : undefined;
      if (!isValid) warn(`${key} must be from 1 to ${MAX_RECURSION}, but is "${value}"`);
    }
  }
  return settings;
}
