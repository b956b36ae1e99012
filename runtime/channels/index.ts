import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { pipe } from '../processes/channels.js';
import { configure } from './configure.js';
import { blocked, close, eof, names, pending, seek, tell, truncate } from './control.js';
import { copy } from './copy.js';
import { fileEvent } from './file-events.js';
import { open } from './open.js';
import { flush, puts } from './printing.js';
import { create, postEvent } from './reflected-channel.js';
import { pop, push } from './reflected-transform.js';
import { gets, read } from './transfer.js';

/** Each makes a command that `chan` also has, under the same name. */
const COMMON = [close, eof, gets, read, seek, tell];

export function addChannelCommands(library: Library): void {
  library.add([
    ...COMMON.map((declare) => declare()),
    blocked('fblocked'),
    configure('fconfigure'),
    fileEvent('fileevent'),
    copy('fcopy'),
    open,
    ensemble('chan', '::tcl::chan', [
      ...COMMON.map((declare) => declare()),
      puts(),
      flush(),
      blocked('blocked'),
      configure('configure'),
      fileEvent('event'),
      names('names'),
      copy('copy'),
      create,
      pending,
      pipe,
      pop,
      postEvent,
      push,
      truncate,
    ]),
  ]);
}
