/** Finding the files that match a pattern, one component at a time. */
import { type Completion, tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { MAX_SYNTAX_NESTING, checkListLength, nestedTooDeeply } from '../../vm/limits.js';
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

const ORDINARY_RUN = /[^/\\{}]*/y;

function unmatched(brace: 'open' | 'close'): Completion {
  return tclError(`unmatched ${brace}-brace in file name`, 'TCL', 'OPERATION', 'GLOB', 'BALANCE');
}

/** The patterns that the group of alternatives at `open` stands for. */
function expandGroup(pattern: string, open: number): string[] {
  const alternatives: string[] = [];
  for (let at = open + 1, start = at, depth = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === '\\') at++;
    else if (char === '{' && ++depth > MAX_SYNTAX_NESTING) throw nestedTooDeeply();
    else if (char === '}' && depth > 0) depth--;
    else if (depth === 0 && (char === ',' || char === '}')) {
      checkListLength(alternatives.push(pattern.slice(start, at)));
      start = at + 1;
      if (char === '}') return alternatives.map((middle) => pattern.slice(0, open) + middle + pattern.slice(at + 1));
    }
  }
  throw unmatched('open');
}

/** The offset of the first separator or brace that is not quoted, or else the length. A separator cannot be quoted. */
function componentEnd(pattern: string): number {
  for (let at = 0; ; at += 2) {
    ORDINARY_RUN.lastIndex = at;
    if (!ORDINARY_RUN.test(pattern)) return pattern.length;
    at = ORDINARY_RUN.lastIndex;
    if (!pattern.startsWith('\\', at) || pattern.startsWith('\\/', at)) return at;
  }
}

export class GlobSearch {
  constructor(
    private readonly interp: Interpreter,
    private readonly matches: string[],
    private readonly filter: TypeFilter | undefined,
    /** Whether it starts in a directory that was named, whose leading tilde then means a home. */
    private readonly hasStart: boolean,
  ) {}

  private nameOf(path: string): string {
    return this.hasStart ? path : guardTilde(path);
  }

  /** Adds the matches under `base`, which is empty for the current directory. They are spelled as `base` is. */
  search(base: string, pattern: string): void {
    if ((this.interp.fuel -= 1 + (pattern.length >> 4)) < 0) this.interp.poll();
    let start = 0;
    while (pattern[start] === '/' || pattern.startsWith('\\/', start)) start++;
    const rest = pattern.slice(start);
    if (start > 0) base = base === '' ? '/' : childPath(base, '');
    if (rest === '') return this.addIfPresent(base || '.');
    const end = componentEnd(rest);
    if (rest[end] === '}') throw unmatched('close');
    if (rest[end] === '{') return expandGroup(rest, end).forEach((alternative) => this.search(base, alternative));
    const component = rest.slice(0, end);
    const remainder = rest.slice(end);
    if (!hasWildcards(component)) return this.search(childPath(base, component), remainder);
    const prefix = childPath(base, '');
    for (const name of this.list(base, component, remainder === '' ? this.filter : DIRECTORIES)) {
      if (remainder === '') this.add(prefix + name);
      else this.search(prefix + name, remainder);
    }
  }

  private add(match: string): void {
    checkListLength(this.matches.push(match));
  }

  private addIfPresent(name: string): void {
    const { filter } = this;
    const isPresent = probeFile(this.interp, this.nameOf(name), (files, path) => {
      // The status is costly to make. Without a filter, only a link that leads nowhere needs it.
      if (filter === undefined && files.allows(path, 'exists')) return true;
      const { type } = files.linkStat(path);
      return filter === undefined || passes(files, filter, path, type);
    });
    if (isPresent) this.add(name);
  }

  private list(base: string, component: string, filter: TypeFilter | undefined): string[] {
    const files = filesOf(this.interp);
    const wantsHidden = filter?.hidden || /^\\?\./.test(component);
    try {
      const directory = locate(this.interp, this.nameOf(base || '.'));
      // A missing directory is common along a search path, and a host's error for it is costly.
      if (!files.allows(directory, 'exists')) return [];
      const entries = files.readDirectory(directory);
      const names: string[] = [];
      for (const { name, type } of wantsHidden ? DOTS.concat(entries) : entries) {
        if ((name[0] === '.') !== wantsHidden || (component !== '*' && !globMatch(component, name))) continue;
        if (filter === undefined || passes(files, filter, childPath(directory, name), type)) names.push(name);
      }
      return names;
    } catch (thrown) {
      if (['ENOENT', 'ENOTDIR', 'ELOOP', 'EINVAL', 'ENAMETOOLONG'].includes(posixCode(thrown) ?? '')) return [];
      throw posixFailure(`couldn't read directory "${base.replace(/(.)\/$/, '$1')}"`, thrown);
    }
  }
}
