/** Finding the files that match a pattern, one component at a time. */
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { checkListLength } from '../../vm/limits.js';
import { globMatch, hasWildcards } from '../../vm/values/glob.js';
import type { DirectoryEntry } from './file-system.js';
import { type TypeFilter, passes } from './glob-types.js';
import { filesOf, locate, probeFile } from './locate.js';
import { childPath, guardTilde } from './path.js';
import { posixCode, posixFailure } from './posix.js';

const DIRECTORIES: TypeFilter = { types: ['directory'], accesses: [], hidden: false, readOnly: false };
const DOTS: readonly DirectoryEntry[] = [
  { name: '.', type: 'directory' },
  { name: '..', type: 'directory' },
];

function unmatched(brace: 'open' | 'close'): Completion {
  return tclError(`unmatched ${brace}-brace in file name`, 'TCL', 'OPERATION', 'GLOB', 'BALANCE');
}

/** The patterns that the group of alternatives at `open` stands for. */
function expandGroup(pattern: string, open: number): string[] {
  const alternatives: string[] = [];
  for (let at = open + 1, start = at, depth = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === '\\') at++;
    else if (char === '{') depth++;
    else if (char === '}' && depth > 0) depth--;
    else if (depth === 0 && (char === ',' || char === '}')) {
      alternatives.push(pattern.slice(start, at));
      start = at + 1;
      if (char === '}') return alternatives.map((middle) => pattern.slice(0, open) + middle + pattern.slice(at + 1));
    }
  }
  throw unmatched('open');
}

/** The offset of the first separator or brace that is not quoted, or else the length. A separator cannot be quoted. */
export function componentEnd(pattern: string): number {
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === '/' || char === '{' || char === '}' || pattern.startsWith('\\/', at)) return at;
    if (char === '\\') at++;
  }
  return pattern.length;
}

export class GlobSearch {
  readonly matches: string[] = [];

  constructor(
    private readonly interp: Interpreter,
    private readonly filter: TypeFilter,
    /** Whether it starts in a directory that was named, whose leading tilde then means a home. */
    private readonly hasStart: boolean,
  ) {}

  private nameOf(path: string): string {
    return this.hasStart ? path : guardTilde(path);
  }

  /** Adds the matches under `base`, which is empty for the current directory. They are spelled as `base` is. */
  search(base: string, pattern: string): void {
    if (--this.interp.fuel < 0) this.interp.poll();
    const rest = pattern.replace(/^(\\?\/)+/, '');
    if (rest !== pattern) base = base === '' ? '/' : childPath(base, '');
    if (rest === '') return this.addIfPresent(base || '.');
    const end = componentEnd(rest);
    if (rest[end] === '}') throw unmatched('close');
    if (rest[end] === '{') return expandGroup(rest, end).forEach((alternative) => this.search(base, alternative));
    const component = rest.slice(0, end);
    const remainder = rest.slice(end);
    if (!hasWildcards(component)) return this.search(childPath(base, component), remainder);
    for (const name of this.list(base, component, remainder === '' ? this.filter : DIRECTORIES)) {
      if (remainder === '') this.add(childPath(base, name));
      else this.search(childPath(base, name), remainder);
    }
  }

  private add(match: string): void {
    checkListLength(this.matches.push(match));
  }

  private addIfPresent(name: string): void {
    if (
      probeFile(this.interp, this.nameOf(name), (files, path) =>
        passes(files, this.filter, path, files.linkStat(path).type),
      )
    ) {
      this.add(name);
    }
  }

  private list(base: string, component: string, filter: TypeFilter): string[] {
    const files = filesOf(this.interp);
    const wantsHidden = filter.hidden || /^\\?\./.test(component);
    try {
      const directory = locate(this.interp, this.nameOf(base || '.'));
      const entries = files.readDirectory(directory);
      return (wantsHidden ? DOTS.concat(entries) : entries)
        .filter(({ name }) => (name[0] === '.') === wantsHidden && globMatch(component, name))
        .filter(({ name, type }) => passes(files, filter, childPath(directory, name), type))
        .map(({ name }) => name);
    } catch (thrown) {
      if (['ENOENT', 'ENOTDIR', 'ELOOP', 'EINVAL', 'ENAMETOOLONG'].includes(posixCode(thrown) ?? '')) return [];
      throw posixFailure(`couldn't read directory "${base.replace(/(.)\/$/, '$1')}"`, thrown);
    }
  }
}
