/** The commands that reach the machine. */
import type { Outcome } from '../../../vm/commands/command.js';
import { type Definition, command } from '../../../vm/commands/definition.js';
import { choices } from '../../../vm/commands/usage.js';
import { Completion, tclError } from '../../../vm/completion.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { Double } from '../../../vm/values/double.js';
import { toList } from '../../../vm/values/list.js';
import { normalize, toBoolean } from '../../../vm/values/number.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { Exit, flushAllChannels } from '../../channels/exit.js';
import { UTF8, decodeAll } from '../../encodings/encoding.js';
import { withFile } from '../../files/locate.js';
import type { Variants } from '../replacement.js';
import { stateOf } from '../state.js';
import { NUMERIC_SIZES, type NumericKind, isReal, toNative } from '../struct.js';
import { type NativeValue, requireFiles, requireSystem, systemOf, unsupported } from '../system.js';
import { toStruct } from './structs.js';

function callDll(): Definition {
  const kinds = Object.keys(NUMERIC_SIZES) as NumericKind[];
  const resultType = choices('type', [...kinds, 'string', 'void'], { exact: true });
  const argumentType = choices('type', [...kinds, 'string', 'struct'], { exact: true });
  const parse = (interp: Interpreter, pair: Value): { type: string; value: NativeValue } => {
    const words = toList(pair);
    if (words.length !== 2) throw tclError(`expected a type and a value but got "${toText(pair)}"`, 'TICOL', 'CALLDLL');
    const type = argumentType(words[0]);
    if (type === 'struct') return { type, value: toStruct(interp, words[1]).bytes };
    return { type, value: type === 'string' ? toText(words[1]) : toNative(type, words[1]) };
  };
  return command('calldll library function returnType ?{type value} ...?', (interp, library, name, returns, pairs) => {
    const system = requireSystem(interp, 'calldll');
    const type = resultType(returns);
    const args = pairs.map((pair) => parse(interp, pair));
    const parameters = args.map((arg) => arg.type);
    const call = system.nativeFunction(toText(library), toText(name), type, parameters);
    const result = call(...args.map((arg) => arg.value)) ?? '';
    return typeof result === 'string' ? result : isReal(type) ? new Double(Number(result)) : normalize(BigInt(result));
  });
}

function elevate(interp: Interpreter): Outcome {
  const system = requireSystem(interp, 'elevate');
  if (system.isElevated()) return '';
  if (system.elevate === undefined) throw unsupported('elevate', 'only the shell can start itself again');
  flushAllChannels(interp);
  return interp.raise(new Exit(system.elevate()));
}

export function systemCommands(): Definition[] {
  return [
    callDll(),
    command('is_elevated', (interp) => +(systemOf(interp)?.isElevated() ?? false)),
    command('elevate', elevate),
    command('readfile path', (interp, name) => {
      requireFiles(interp, 'readfile');
      const bytes = withFile(interp, "couldn't read file", toText(name), (files, path) => files.readFile(path));
      return decodeAll(UTF8, bytes);
    }),
  ];
}

function runInShell(interp: Interpreter, words: readonly Value[]): Value {
  const system = requireSystem(interp, 'option autoexec');
  flushAllChannels(interp);
  return system.shell(words.map(toText));
}

export function systemVariants(): Variants {
  return {
    unknown(interp, words, standard) {
      if (!stateOf(interp).autoexec || words.length < 2) return standard(interp, words);
      const args = words.slice(1);
      return interp.andThen(
        () =>
          interp.global.command('auto_load') ? interp.invoke(['::auto_load', args[0], interp.namespace.fullName]) : 0,
        (loaded) => {
          if (loaded instanceof Completion) return interp.raise(loaded);
          return toBoolean(loaded) ? interp.invoke(args) : runInShell(interp, args);
        },
      );
    },
  };
}
