/** The syntax of file names, by Tcl's rules for Unix. Nothing here looks at a file. */
import { checkListLength } from '../../vm/limits.js';

/** Links followed in one path before it is taken to loop. */
export const MAX_LINKS = 40;

export function isAbsolute(path: string): boolean {
  return path[0] === '/' || path[0] === '~';
}

/** The names between the separators. */
export function componentsOf(path: string): string[] {
  const names: string[] = [];
  for (let start = 0, end; start < path.length; start = end + 1) {
    end = path[start] === '/' ? start : path.indexOf('/', start);
    if (end < 0) end = path.length;
    if (end > start) checkListLength(names.push(path.slice(start, end)));
  }
  return names;
}

/** As `file split`: an inner component that starts with a tilde is written `./~name`, so as not to mean a home. */
export function splitPath(path: string): string[] {
  const parts = componentsOf(path);
  if (path[0] === '/') checkListLength(parts.unshift('/'));
  for (let at = 1; at < parts.length; at++) parts[at] = guardTilde(parts[at]);
  return parts;
}

/** Without doubled or trailing separators. */
export function tidyPath(path: string): string {
  const single = path.includes('//') ? (path[0] === '/' ? '/' : '') + componentsOf(path).join('/') : path;
  return single.length > 1 && single.endsWith('/') ? single.slice(0, -1) : single;
}

/** A name within a directory, with neither of them interpreted. */
export function childPath(directory: string, name: string): string {
  return directory === '' || directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** As `file join`. */
export function joinPath(parts: readonly string[]): string {
  let joined = '';
  for (const part of parts) {
    if (joined === '' || isAbsolute(part)) joined = part;
    else joined += `/${part.startsWith('./~') ? part.slice(2) : part}`;
  }
  return tidyPath(joined);
}

export function directoryOf(path: string): string {
  const tidy = tidyPath(path);
  const slash = tidy.lastIndexOf('/');
  return slash < 0 ? '.' : tidy.slice(0, slash || 1);
}

/** The last component, which is empty for the root. */
export function lastComponent(path: string): string {
  const tidy = tidyPath(path);
  return tidy.slice(tidy.lastIndexOf('/') + 1);
}

/** A relative name, written so that a leading tilde is not taken for a home directory. */
export function guardTilde(name: string): string {
  return name[0] === '~' ? `./${name}` : name;
}

/** Where the extension starts; the length, if there is none. */
export function extensionStart(path: string): number {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') ? dot : path.length;
}

/** Whether an absolute, normalised path is `directory` or lies under it. */
export function isWithin(path: string, directory: string): boolean {
  return path === directory || path.startsWith(childPath(directory, ''));
}

/** Six letters and digits, for the name of a temporary file. */
export function randomSuffix(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => (byte % 36).toString(36)).join('');
}
