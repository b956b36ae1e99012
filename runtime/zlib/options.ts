/** The modes and options that the subcommands of `zlib` share. */
import { choices } from '../../vm/commands/usage.js';
import { tclError, withNote } from '../../vm/completion.js';
import { toInt } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Format, Settings } from './engines.js';
import { toHeader } from './header.js';

export interface Mode {
  readonly compresses: boolean;
  readonly format: Format;
}

const MODES = {
  compress: { compresses: true, format: 'zlib' },
  decompress: { compresses: false, format: 'zlib' },
  deflate: { compresses: true, format: 'raw' },
  gunzip: { compresses: false, format: 'gzip' },
  gzip: { compresses: true, format: 'gzip' },
  inflate: { compresses: false, format: 'raw' },
} as const;

export const MAX_BUFFER_SIZE = 65536;

const modeName = choices('mode', Object.keys(MODES) as (keyof typeof MODES)[]);

export function toMode(word: Value): Mode {
  return MODES[modeName(word)];
}

export function toLevel(word: Value): number {
  const level = toInt(word);
  if (level < 0 || level > 9) throw tclError('level must be 0 to 9', 'TCL', 'VALUE', 'COMPRESSIONLEVEL');
  return level;
}

export function toBufferSize(word: Value, least: number, noun = 'buffer size'): number {
  const size = toInt(word);
  if (size >= least && size <= MAX_BUFFER_SIZE) return size;
  throw tclError(`${noun} must be ${least} to ${MAX_BUFFER_SIZE}`, 'TCL', 'VALUE', 'BUFFERSIZE');
}

type SettingOption = '-dictionary' | '-header' | '-level';

export function applySetting(settings: Settings, format: Format, option: SettingOption, value: Value): void {
  withNote(`in ${option} option`, () => {
    if (option === '-level') settings.level = toLevel(value);
    else if (option === '-header') settings.header = toHeader(value);
    else if (format !== 'gzip') settings.dictionary = toText(value);
    else throw tclError('a compression dictionary may not be set in the gzip format', 'TCL', 'ZIP', 'BADOPT');
  });
}

/** The settings that pairs of options and values give, of those that apply to a mode. */
export function parseSettings({ compresses, format }: Mode, words: readonly Value[]): Settings {
  if (!compresses && format === 'gzip' && words.length > 0) {
    const option = toText(words[0]);
    throw tclError(`bad option "${option}": no valid options`, 'TCL', 'LOOKUP', 'INDEX', 'option', option);
  }
  const own = format === 'gzip' ? '-header' : '-dictionary';
  const choose = choices<SettingOption>('option', compresses ? [own, '-level'] : [own]);
  const settings: Settings = {};
  for (let at = 0; at < words.length; at += 2) applySetting(settings, format, choose(words[at]), words[at + 1]);
  return settings;
}
