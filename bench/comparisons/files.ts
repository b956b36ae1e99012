import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPORT_PEAK, type Run, type Shell, TCLVM, inScratchDirectory, installed, runScript } from '../shells.js';
import type { Comparison } from './comparison.js';

const LINE = 'the quick brown fox, 1234567890, jumps over a dog\n';
const READ_LINES = `
proc count {path} {
    set in [open $path]
    while {[gets $in line] >= 0} {incr characters [string length $line]}
    return $characters
}
puts [count [lindex $argv 0]]`;

function readByLines(shell: Shell | undefined, megabytes: number): Run | undefined {
  if (shell === undefined) return undefined;
  return inScratchDirectory((directory) => {
    const path = join(directory, 'lines.txt');
    const lines = (megabytes * 1e6) / LINE.length;
    writeFileSync(path, LINE.repeat(lines));
    const run = runScript(shell, READ_LINES + REPORT_PEAK, [path]);
    if (Number(run.output) !== lines * (LINE.length - 1)) throw new Error(`${shell.name} miscounted: ${run.output}`);
    return run;
  });
}

export const FILE_COMPARISONS: Comparison[] = [
  {
    name: 'gets: a 100 MB file',
    unit: 'ms',
    against: 'tclsh',
    measure: () => ({
      tclvm: readByLines(TCLVM, 100)?.milliseconds,
      reference: readByLines(installed('tclsh'), 100)?.milliseconds,
    }),
  },
  {
    name: 'gets: peak memory for a 400 MB file',
    unit: 'MB',
    against: 'a 100 MB file',
    measure: () => ({
      tclvm: readByLines(TCLVM, 400)?.peakMegabytes,
      reference: readByLines(TCLVM, 100)?.peakMegabytes,
    }),
  },
];
