/** Control flow, when it is invoked rather than inlined. The compiler defines the commands that have bodies. */
import { type Arity, type Definition, command, variadic, withBodies } from '../../vm/commands/definition.js';
import { usageError } from '../../vm/commands/usage.js';
import { Code, Completion } from '../../vm/completion.js';
import { publishError } from '../../vm/error-trace.js';
import { makeError, makeReturn, makeThrow, optionsOfResult } from '../../vm/return-options.js';
import { toInt } from '../../vm/values/number.js';
import { setVariable } from '../../vm/variables/named.js';

/** A command that the compiler knows by `name`. The arguments for which `isData` holds are not part of its code. */
export function controlCommand(
  synopsis: string,
  arity: Arity,
  isData: (at: number) => boolean = () => false,
  name = synopsis.split(' ')[0],
): Definition {
  return withBodies(
    variadic(synopsis, arity, (interp, args) => interp.compiler.runControlCommand(interp, name, args, isData)),
  );
}

function listLoop(name: string): Definition {
  const synopsis = `${name} varList list ?varList list ...? command`;
  return variadic(synopsis, [3, Infinity], (interp, args) => {
    if (args.length % 2 === 0) throw usageError(synopsis);
    return interp.compiler.runControlCommand(interp, name, args, (at) => at % 2 === 1);
  });
}

const WITH_BODIES: Definition[] = [
  variadic('if expr1 ?then? body1 ?elseif expr2 ?then? body2 ...? ?else? ?bodyN?', [0, Infinity], (interp, args) =>
    interp.compiler.runControlCommand(interp, 'if', args, (at) => at === 0 && args.length > 1),
  ),
  controlCommand('while test command', [2, 2]),
  controlCommand('for start test next command', [4, 4]),
  controlCommand('try body ?handler ...? ?finally script?', [1, Infinity]),
  listLoop('foreach'),
  listLoop('lmap'),
  command('time command ?count?', (interp, script, count = 1) =>
    interp.compiler.runControlCommand(interp, 'timed loop', [toInt(count), script], (at) => at === 0),
  ),

  command('catch script ?resultVarName? ?optionVarName?', (interp, script, resultName, optionsName) => {
    interp.lastReturn = undefined;
    return interp.andThen(
      () => interp.evalScript(script),
      (result) => {
        const isAbrupt = result instanceof Completion;
        if (isAbrupt && result.fatal) return interp.raise(result);
        if (isAbrupt) publishError(interp, result);
        if (resultName !== undefined) setVariable(interp, resultName, isAbrupt ? result.value : result);
        if (optionsName !== undefined) setVariable(interp, optionsName, optionsOfResult(interp, result));
        return isAbrupt ? result.code : Code.Ok;
      },
    );
  }),
].map(withBodies);

export const CONTROL_COMMANDS: Definition[] = [
  ...WITH_BODIES,
  command('break', (interp) => interp.raise(new Completion(Code.Break))),
  command('continue', (interp) => interp.raise(new Completion(Code.Continue))),
  variadic('return ?-option value ...? ?result?', [0, Infinity], (interp, args) => {
    const completion = makeReturn(args);
    if (completion.code !== Code.Ok) return interp.raise(completion);
    interp.lastReturn = completion;
    return completion.value;
  }),
  command('error message ?errorInfo? ?errorCode?', (interp, message, info, code) =>
    interp.raise(makeError(message, info, code)),
  ),
  command('throw type message', (interp, type, message) => interp.raise(makeThrow(type, message))),
];
