/** The `-types` option of `glob`. */
import { attempt, tclError } from '../../vm/completion.js';
import { toList } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Access, FileSystem, FileType } from './file-system.js';
import { lastComponent } from './path.js';
import { attemptPosix } from './posix.js';

/** A file must have one of the `types`, if there are any, and meet all of the rest. */
export interface TypeFilter {
  readonly types: FileType[];
  readonly accesses: Access[];
  hidden: boolean;
  readOnly: boolean;
}

const TYPES: Readonly<Record<string, FileType>> = {
  b: 'blockSpecial',
  c: 'characterSpecial',
  d: 'directory',
  f: 'file',
  l: 'link',
  p: 'fifo',
  s: 'socket',
};
const ACCESSES: Readonly<Record<string, Access>> = { r: 'read', w: 'write', x: 'execute' };

/** Macintosh types and creators are accepted, and mean nothing elsewhere. */
function macintoshKind(word: string): string {
  if (word.length === 4) return 'type';
  const [system, kind, ...rest] = attempt(() => toList(word))?.map(toText) ?? [];
  if (system === 'macintosh' && (kind === 'type' || kind === 'creator') && rest.length === 1) return kind;
  throw tclError(`bad argument to "-types": ${word}`, 'TCL', 'ARGUMENT', 'BAD');
}

export function parseTypes(list: Value): TypeFilter {
  const filter: TypeFilter = { types: [], accesses: [], hidden: false, readOnly: false };
  const macintoshKinds = new Set<string>();
  for (const word of toList(list).map(toText).reverse()) {
    if (Object.hasOwn(TYPES, word)) filter.types.push(TYPES[word]);
    else if (Object.hasOwn(ACCESSES, word)) filter.accesses.push(ACCESSES[word]);
    else if (word === 'hidden') filter.hidden = true;
    else if (word === 'readonly') filter.readOnly = true;
    else if (macintoshKinds.has(macintoshKind(word))) {
      throw tclError('only one MacOS type or creator argument to "-types" allowed', 'TCL', 'ARGUMENT', 'BAD');
    } else macintoshKinds.add(macintoshKind(word));
  }
  return filter;
}

/** Whether a file passes. `ownType` is that of the file itself, even if it is a link. */
export function passes(files: FileSystem, filter: TypeFilter, path: string, ownType: FileType): boolean {
  const { types } = filter;
  if (filter.hidden && lastComponent(path)[0] !== '.') return false;
  if (filter.readOnly && (attemptPosix(() => files.stat(path).mode) ?? 0o222) & 0o222) return false;
  if (!filter.accesses.every((access) => files.allows(path, access))) return false;
  if (types.length === 0 || types.includes(ownType)) return true;
  return ownType === 'link' && types.includes(attemptPosix(() => files.stat(path).type) ?? 'link');
}
