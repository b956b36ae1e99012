/** `file tempfile`. */
import { command } from '../../vm/commands/definition.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toText } from '../../vm/values/value.js';
import { setVariable } from '../../vm/variables/named.js';
import { openFileChannel } from '../channels/open.js';
import { releaseChannel } from '../channels/table.js';
import { hostOf } from '../host.js';
import type { FileHandle } from './file-system.js';
import { filesOf, locate, nativeName, probeFile } from './locate.js';
import { childPath, directoryOf, extensionStart, randomSuffix } from './path.js';
import { posixCode, withPosix } from './posix.js';

const ACCESS = { read: true, write: true, create: true, exclusive: true, permissions: 0o600 };

function defaultDirectory(interp: Interpreter): string {
  const chosen = hostOf(interp).environment?.TMPDIR ?? '';
  const isUsable = probeFile(
    interp,
    chosen,
    (files, path) => files.stat(path).type === 'directory' && files.allows(path, 'write'),
  );
  return isUsable ? chosen : filesOf(interp).temporaryDirectory();
}

/** Creates a file with a new name, made from the directory, root and extension of a template, if it has them. */
function createTemporaryFile(interp: Interpreter, template: string): [name: string, FileHandle] {
  const tail = template.slice(template.lastIndexOf('/') + 1);
  const directory = tail === template ? defaultDirectory(interp) : directoryOf(`${template}_`);
  const dot = extensionStart(tail);
  for (;;) {
    const name = nativeName(
      interp,
      childPath(directory, `${tail.slice(0, dot) || 'tcl'}_${randomSuffix()}${tail.slice(dot)}`),
    );
    try {
      return [name, filesOf(interp).open(locate(interp, name), ACCESS)];
    } catch (thrown) {
      if (posixCode(thrown) !== 'EEXIST') throw thrown;
    }
  }
}

export const tempfile = command('tempfile ?nameVar? ?template?', (interp, nameVar, template = '') =>
  withPosix("can't create temporary file", () => {
    const [name, handle] = createTemporaryFile(interp, toText(template));
    const path = locate(interp, name);
    const channel = openFileChannel(interp, handle, ACCESS);
    try {
      if (nameVar === undefined) filesOf(interp).remove(path);
      else setVariable(interp, nameVar, name);
    } catch (thrown) {
      releaseChannel(interp, channel);
      filesOf(interp).remove(path);
      throw thrown;
    }
    return channel.name;
  }),
);
