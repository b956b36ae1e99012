import { command } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { toText } from '../../vm/values/value.js';
import { names } from '../channels/control.js';
import { attributes } from './attributes.js';
import { CHANGE_SUBCOMMANDS } from './changes.js';
import { glob } from './glob.js';
import { LINK_SUBCOMMANDS } from './links.js';
import { currentDirectory, withFile } from './locate.js';
import { NAME_SUBCOMMANDS } from './names.js';
import { source } from './source.js';
import { STATUS_SUBCOMMANDS } from './status.js';
import { tempfile } from './temporary.js';

const cd = command('cd ?dirName?', (interp, name = '~') => {
  withFile(interp, "couldn't change working directory to", toText(name), (files, path) => files.changeDirectory(path));
  return '';
});

export function addFileCommands(library: Library): void {
  const rows = [
    ...NAME_SUBCOMMANDS,
    ...STATUS_SUBCOMMANDS,
    ...CHANGE_SUBCOMMANDS,
    ...LINK_SUBCOMMANDS,
    attributes,
    names('channels'),
    tempfile,
  ];
  library.add([ensemble('file', '::tcl::file', rows), glob, source, cd, command('pwd', currentDirectory)]);
}
