/** The subcommands of `file` that work on names. */
import { type Definition, command, pure } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { nativeName } from './locate.js';
import { normalizePath } from './normalize.js';
import {
  directoryOf,
  extensionStart,
  guardTilde,
  isAbsolute,
  joinPath,
  lastComponent,
  splitPath,
  tidyPath,
} from './path.js';

/** A home directory on its own has to be expanded before it can be taken apart. */
function divisible(interp: Interpreter, name: Value): string {
  const path = toText(name);
  return path[0] === '~' && !tidyPath(path).includes('/') ? normalizePath(interp, path) : path;
}

function recognise(name: Value | undefined, answer: string): string {
  if (name === undefined || toText(name) !== '') return answer;
  throw tclError('unrecognised path', 'TCL', 'LOOKUP', 'FILESYSTEM', '');
}

export const NAME_SUBCOMMANDS: Definition[] = [
  command('dirname name', (interp, name) => directoryOf(divisible(interp, name))),
  command('tail name', (interp, name) => guardTilde(lastComponent(divisible(interp, name)))),
  command('nativename name', (interp, name) => nativeName(interp, toText(name))),
  command('normalize name', (interp, name) => normalizePath(interp, toText(name))),
  pure('extension name', (name) => toText(name).slice(extensionStart(toText(name)))),
  pure('rootname name', (name) => toText(name).slice(0, extensionStart(toText(name)))),
  pure('join name ?name ...?', (first, rest) => joinPath([toText(first), ...rest.map(toText)])),
  pure('split name', (name) => new List(splitPath(toText(name)))),
  pure('pathtype name', (name) => (isAbsolute(toText(name)) ? 'absolute' : 'relative')),
  pure('separator ?name?', (name) => recognise(name, '/')),
  pure('system name', (name) => recognise(name, 'native')),
  pure('volumes', () => '/'),
];
