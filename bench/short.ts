/** Runs that are mostly start-up and code that runs once, beside the time that Node takes to do nothing. */
import { type ProgramResult, interleave, programText, summarize } from './programs.js';
import { EMPTY_NODE, type Shell } from './shells.js';

export const START_UP = 'start-up';

export interface ShortResult extends ProgramResult {
  /** In milliseconds, as are the others. */
  readonly emptyNode: number;
  /** For each shell that runs on Node. Undefined if its output was wrong. */
  readonly beyondNode: Readonly<Record<string, number | undefined>>;
}

/** `name` is `START_UP`, or a library whose driver is to do its least work. */
export function measureShort(name: string, shells: readonly Shell[], runs: number): ShortResult {
  const script = name === START_UP ? 'puts hi\n' : programText('libraries', name);
  const rounds = interleave(script, [...shells, EMPTY_NODE], 0, runs);
  const result = summarize(name, shells, rounds);
  const emptyNode = Math.min(...rounds.map((round) => round[shells.length].milliseconds));
  const beyondNode = shells
    .filter(({ command }) => command[0] === process.execPath)
    .map((shell) => {
      const { milliseconds } = result.shells[shell.name];
      return [shell.name, milliseconds === undefined ? undefined : milliseconds - emptyNode] as const;
    });
  return { ...result, emptyNode, beyondNode: Object.fromEntries(beyondNode) };
}
