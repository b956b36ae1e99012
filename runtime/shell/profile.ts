/** `--profile`. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { isError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { toText } from '../../vm/values/value.js';
import { cpuProfile, profileTable } from '../debugger/profile-reports.js';
import { Profiler } from '../debugger/profiler.js';
import { withPosix } from '../files/posix.js';

/** Returns what ends the profile and gives its table. The file is opened first, so a bad name wastes no run. */
export function startProfile(interp: Interpreter, file: string | undefined): () => string {
  const context = `couldn't write file "${file}"`;
  const descriptor = file === undefined ? undefined : withPosix(context, () => openSync(file, 'w'));
  const profiler = new Profiler(interp);
  return () => {
    const tree = profiler.finish();
    if (descriptor === undefined) return profileTable(tree);
    try {
      withPosix(context, () => writeFileSync(descriptor, cpuProfile(tree)));
      return profileTable(tree);
    } catch (thrown) {
      if (!isError(thrown)) throw thrown;
      return `${profileTable(tree)}${toText(thrown.value)}\n`;
    } finally {
      closeSync(descriptor);
    }
  };
}
