/** Resolving the dots and links in a path. */
import type { Interpreter } from '../../vm/interpreter.js';
import { hostOf } from '../host.js';
import { MAX_PATH_LENGTH, currentDirectory, nativeName } from './locate.js';
import { MAX_LINKS, childPath, componentsOf } from './path.js';
import { attemptPosix } from './posix.js';

/** As `file normalize`: absolute, without dots, and with links resolved in all but the last component. */
export function normalizePath(interp: Interpreter, name: string): string {
  const { files } = hostOf(interp);
  const path = nativeName(interp, name);
  if (path === '') return '';
  const absolute = path[0] === '/' ? path : childPath(files === undefined ? '/' : currentDirectory(interp), path);
  return files?.normalize?.(absolute) ?? resolveLinks(interp, absolute);
}

/** Normalises an absolute path one component at a time, so that it need not exist. */
function resolveLinks(interp: Interpreter, path: string): string {
  const { files } = hostOf(interp);
  const namesOf = (text: string): string[] =>
    componentsOf(text)
      .filter((name) => name !== '.')
      .reverse();
  const pending = namesOf(path);
  const resolved: string[] = [];
  /** How many of the resolved names lead to something. Nothing under what does not exist can be a link. */
  let existing = 0;
  for (let links = 0, name; (name = pending.pop()) !== undefined;) {
    if (--interp.fuel < 0) interp.poll();
    if (name === '..') {
      resolved.pop();
      existing = Math.min(existing, resolved.length);
    } else if (resolved.push(name) === existing + 1 && pending.length > 0 && files !== undefined) {
      const here = `/${resolved.join('/')}`;
      if (here.length > MAX_PATH_LENGTH || !files.allows(here, 'exists')) continue;
      const target = attemptPosix(() => (files.linkStat(here).type === 'link' ? files.readLink(here) : undefined));
      if (target === undefined || ++links > MAX_LINKS) existing++;
      else {
        resolved.length = existing = target[0] === '/' ? 0 : existing;
        for (const part of namesOf(target)) pending.push(part);
      }
    }
  }
  return `/${resolved.join('/')}`;
}
