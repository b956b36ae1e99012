/** Whole programs, timed as processes under each shell. */
import { readFileSync, readdirSync } from 'node:fs';
import { type Run, type Shell, runScript } from './shells.js';

/** A folder of `bench/`. The programs of `libraries` need tcllib. */
export type Folder = 'programs' | 'libraries' | 'corners';

export interface Measurement {
  /** A shell that `failed` or whose output `differs` from the reference's has no figures. */
  readonly verdict: 'agrees' | 'differs' | 'failed';
  readonly milliseconds?: number;
  readonly peakMegabytes?: number;
  /** The reference's time divided by this one. */
  readonly speedUp?: number;
}

export interface ProgramResult {
  readonly name: string;
  /** By the name of the shell. */
  readonly shells: Readonly<Record<string, Measurement>>;
}

export function programNames(folder: Folder): string[] {
  return readdirSync(`bench/${folder}`).map((file) => file.replace(/\.tcl$/, ''));
}

export function programText(folder: Folder, name: string): string {
  return readFileSync(`bench/${folder}/${name}.tcl`, 'utf8');
}

/** Runs a script under each shell in turn, `runs` times over. */
export function interleave(script: string, shells: readonly Shell[], scale: number, runs: number): Run[][] {
  return Array.from({ length: runs }, () => shells.map((shell) => runScript(shell, script, [String(scale)])));
}

/** Takes each shell's best time over the rounds. The first shell is the reference. */
export function summarize(name: string, shells: readonly Shell[], rounds: readonly Run[][]): ProgramResult {
  const bestOf = (at: number): number => Math.min(...rounds.map((round) => round[at].milliseconds));
  const judge = (at: number): Measurement => {
    const all = rounds.map((round) => round[at]);
    if (all.some((run) => run.output === undefined)) return { verdict: 'failed' };
    if (all.some((run) => run.output !== rounds[0][0].output)) return { verdict: 'differs' };
    const peaks = all.flatMap((run) => run.peakMegabytes ?? []);
    const peakMegabytes = peaks.length > 0 ? Math.max(...peaks) : undefined;
    return { verdict: 'agrees', milliseconds: bestOf(at), peakMegabytes, speedUp: bestOf(0) / bestOf(at) };
  };
  return { name, shells: Object.fromEntries(shells.map((shell, at) => [shell.name, judge(at)])) };
}

/** The geometric mean of a shell's speed-ups, over the programs that it ran rightly. */
export function meanSpeedUp(results: readonly ProgramResult[], shell: string): number {
  const speedUps = results.flatMap((result) => result.shells[shell].speedUp ?? []);
  return Math.exp(speedUps.reduce((sum, speedUp) => sum + Math.log(speedUp), 0) / speedUps.length);
}
