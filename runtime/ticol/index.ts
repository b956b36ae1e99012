/** The Ticol dialect. Nothing of it is built until the first interpreter asks for it. */
import type { Definition } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import type { Interpreter } from '../../vm/interpreter.js';
import type { Host } from '../host.js';
import { type Engine, createInterpreter, standardLibrary } from '../interpreter.js';
import { familyOf } from '../interps/family.js';
import { dayOfWeekCommand } from './commands/calendar.js';
import { consoleCommands, consoleVariants } from './commands/console.js';
import { controlCommands, controlVariants } from './commands/control.js';
import { debuggingCommands, debuggingVariants } from './commands/debugging.js';
import { helpCommands } from './commands/help.js';
import { linkedListCommand } from './commands/linked-lists.js';
import { operatorCommands, operatorVariants } from './commands/operators.js';
import { optionCommand } from './commands/options.js';
import { scriptCommands, scriptVariants } from './commands/scripts.js';
import { stringCommands, stringVariants } from './commands/strings.js';
import { structCommand } from './commands/structs.js';
import { systemCommands, systemVariants } from './commands/system.js';
import { variableCommands, variableVariants } from './commands/variables.js';
import { dialectCompiler } from './compiler/language.js';
import { createGlobals } from './globals.js';
import { addVariants } from './replacement.js';
import { BilingualCache, runsDialect } from './texts.js';

export const MAX_RECURSION = 5000;

function dialectLibrary(): Library {
  const library = standardLibrary();
  library.add(
    ['concat', 'load'].map((name) => library.find(name) as Definition),
    '::tcl::std',
  );
  library.add([
    ...operatorCommands(),
    ...stringCommands(),
    ...consoleCommands(),
    ...variableCommands(),
    ...controlCommands(),
    ...scriptCommands(),
    ...systemCommands(),
    ...debuggingCommands(),
    ...helpCommands(),
    structCommand(),
    linkedListCommand(),
    dayOfWeekCommand(),
    optionCommand(),
  ]);
  addVariants(library, {
    ...operatorVariants(),
    ...stringVariants(),
    ...consoleVariants(),
    ...variableVariants(),
    ...controlVariants(),
    ...scriptVariants(),
    ...systemVariants(),
    ...debuggingVariants(),
  });
  return library;
}

let engine: Engine | undefined;

/** An interpreter of the dialect. So are the children that its dialect code creates. */
export function createTicolInterpreter(host?: Host): Interpreter {
  const interp = createInterpreter(host, (engine ??= { compiler: dialectCompiler(), library: dialectLibrary() }));
  interp.scripts = new BilingualCache(interp);
  interp.recursionLimit = MAX_RECURSION;
  familyOf(interp).createChild = (inherited) =>
    (runsDialect(interp) ? createTicolInterpreter : createInterpreter)(inherited);
  createGlobals(interp);
  return interp;
}
