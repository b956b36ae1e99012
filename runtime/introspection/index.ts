import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { COMMAND_SUBCOMMANDS } from './commands.js';
import { INSTALLATION_SUBCOMMANDS } from './installation.js';
import { STACK_SUBCOMMANDS } from './stack.js';
import { VARIABLE_SUBCOMMANDS } from './variables.js';

export function addIntrospectionCommands(library: Library): void {
  library.add([
    ensemble(
      'info',
      '::tcl::info',
      [...COMMAND_SUBCOMMANDS, ...VARIABLE_SUBCOMMANDS, ...STACK_SUBCOMMANDS, ...INSTALLATION_SUBCOMMANDS],
      { delegates: { object: '::oo::InfoObject', class: '::oo::InfoClass' } },
    ),
  ]);
}
