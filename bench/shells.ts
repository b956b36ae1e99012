/** The Tcl shells that are measured, and running a script under one. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export interface Shell {
  readonly name: string;
  readonly command: readonly string[];
}

export interface Run {
  readonly milliseconds: number;
  /** Undefined without `REPORT_PEAK`, or where the system does not say. */
  readonly peakMegabytes: number | undefined;
  /** Undefined if the script failed. */
  readonly output: string | undefined;
}

export function tclvm(name: string, ...flags: string[]): Shell {
  return { name, command: [process.execPath, resolve('dist/cli.cjs'), ...flags] };
}

export const TCLVM = tclvm('tclvm');

/** Runs a program that does nothing, whatever script it is given. */
export const EMPTY_NODE: Shell = { name: 'node', command: [process.execPath, resolve('bench/empty.cjs')] };

/** A shell on the PATH, if there is one of that name. */
export function installed(name: string): Shell | undefined {
  return spawnSync(name, { input: 'exit' }).error === undefined ? { name, command: [name] } : undefined;
}

/** Put at the end of a script, this has the run report its memory. */
export const REPORT_PEAK = `
catch {
    set status [open /proc/self/status]
    regexp {VmHWM:[^0-9]*([0-9]+)} [read $status] -> kilobytes
    puts stderr "peak $kilobytes"
}
`;

/** Calls `work` with a directory that lasts as long as the call. */
export function inScratchDirectory<Result>(work: (directory: string) => Result): Result {
  const directory = mkdtempSync(join(tmpdir(), 'tclvm-bench-'));
  try {
    return work(directory);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

// Node parses any extra certificates at each start, which has nothing to do with Tcl.
export const ENVIRONMENT: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C.UTF-8', NODE_EXTRA_CA_CERTS: undefined };

/** Runs a script as a whole process. */
export function runScript({ command: [program, ...flags] }: Shell, script: string, args: readonly string[] = []): Run {
  return inScratchDirectory((cwd) => {
    writeFileSync(join(cwd, 'script.tcl'), script);
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(program, [...flags, 'script.tcl', ...args], {
      cwd,
      env: ENVIRONMENT,
      encoding: 'utf8',
      timeout: 120_000,
    });
    const milliseconds = performance.now() - started;
    const peak = /^peak (\d+)$/m.exec(stderr);
    return {
      milliseconds,
      peakMegabytes: peak ? Number(peak[1]) / 1024 : undefined,
      output: status === 0 ? stdout : undefined,
    };
  });
}

export function hasTcllib(shell: Shell): boolean {
  return runScript(shell, 'package require snit 2').output !== undefined;
}

/** The number that a script prints, under a shell if that is installed. */
export function printedNumber(
  shell: Shell | undefined,
  script: string,
  args: readonly string[] = [],
): number | undefined {
  const output = shell && runScript(shell, script, args).output;
  if (shell !== undefined && output === undefined) throw new Error(`${shell.name} failed on:\n${script}`);
  return output === undefined ? undefined : Number(output);
}
