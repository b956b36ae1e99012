/** What `info` tells of the calls that are under way. */
import { type Definition, command } from '../../vm/commands/definition.js';
import { tclError } from '../../vm/completion.js';
import type { Frame } from '../../vm/frame.js';
import { List } from '../../vm/values/list.js';
import { toInt } from '../../vm/values/number.js';
import { toText } from '../../vm/values/value.js';
import { currentScript } from '../files/source.js';
import { toInterpreter } from '../interps/family.js';
import { commandsUnderWay, describe } from './frames.js';

export const STACK_SUBCOMMANDS: Definition[] = [
  command('level ?number?', (interp, word) => {
    if (word === undefined) return interp.scope.level;
    const number = toInt(word);
    const level = number > 0 ? number : interp.scope.level + number;
    let scope: Frame | undefined = interp.scope;
    while (scope !== undefined && scope.level !== level) scope = scope.up;
    if (scope !== undefined && level > 0) return new List(scope.words.slice());
    throw tclError(`bad level "${toText(word)}"`, 'TCL', 'LOOKUP', 'STACK_LEVEL', word);
  }),

  command('frame ?number?', (interp, word) => {
    const commands = commandsUnderWay(interp);
    if (word === undefined) return commands.length;
    const number = toInt(word);
    const index = number > 0 ? commands.length - number : 0 - number;
    if (index >= 0 && index < commands.length) return describe(interp, commands, index);
    throw tclError(`bad level "${toText(word)}"`, 'TCL', 'LOOKUP', 'LEVEL', word);
  }),

  command('script ?filename?', (interp, name) => {
    const script = currentScript(interp);
    if (name !== undefined) script.name = toText(name);
    return script.name;
  }),

  command('coroutine', ({ coroutine }) => (coroutine?.command.deleted === false ? coroutine.command.fullName : '')),

  command(
    'errorstack ?interp?',
    (interp, path) => new List(toInterpreter(interp, path).lastError?.errorStack?.slice() ?? []),
  ),
];
