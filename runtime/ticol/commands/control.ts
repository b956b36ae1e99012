/** Control flow, when it is invoked rather than inlined. */
import { type Arity, type Definition, command, variadic } from '../../../vm/commands/definition.js';
import { installCommand } from '../../../vm/commands/table.js';
import { type Interpreter, perInterpreter } from '../../../vm/interpreter.js';
import { Procedure, procedureCommand } from '../../../vm/procedure.js';
import { type Value, toText } from '../../../vm/values/value.js';
import { EVALUATE_CONDITION, RUN_CONDITION } from '../compiler/conditions.js';
import { raiseGoto } from '../compiler/goto.js';
import { EXIT_FILE } from '../forms.js';
import type { Variants } from '../replacement.js';
import { dialectLiteral } from '../texts.js';

/** A command that only the dialect's compiler knows. The last argument decides the language, so it is made dialect. */
function compiled(synopsis: string, arity: Arity, isData = (_at: number, _count: number) => false): Definition {
  const [name] = synopsis.split(' ');
  return variadic(synopsis, arity, (interp, args) => {
    const words = args.with(-1, dialectLiteral(interp, args[args.length - 1]));
    return interp.compiler.runControlCommand(interp, name, words, (at) => isData(at, args.length));
  });
}

const lambdasOf = perInterpreter(() => ({ made: 0 }));

function createLambda(interp: Interpreter, parameters: Value, body: Value): Value {
  const procedure = new Procedure(parameters, interp.scripts.body(body));
  let name: string;
  do name = `lambda${++lambdasOf(interp).made}`;
  while (interp.global.command(name) !== undefined);
  return installCommand(interp, procedureCommand(name, interp.global, procedure)).fullName;
}

export function controlCommands(): Definition[] {
  return [
    compiled('loop var start end ?step? body', [4, 5], (at, count) => at > 0 && at < count - 1),
    compiled('goto_block entries', [1, 1]),
    compiled('assert condition ?message?', [1, 2], (at) => at === 1),
    compiled(`${RUN_CONDITION} script`, [1, 1]),
    command(`${EVALUATE_CONDITION} text`, (interp, text) => interp.evalSource('expression', text)),
    command('goto label', raiseGoto),
    variadic('call name ?arg ...?', [1, Infinity], (interp, words) => interp.invoke(words)),
    command('lambda params body', createLambda),
  ];
}

export function controlVariants(): Variants {
  return {
    return(interp, words, standard) {
      const isExit = (word: Value, at: number): boolean =>
        at > 0 && at % 2 === 0 && toText(words[at - 1]) === '-code' && toText(word) === 'exit';
      return standard(
        interp,
        words.map((word, at) => (isExit(word, at) ? EXIT_FILE : word)),
      );
    },
  };
}
