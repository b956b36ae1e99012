/** The crossed table: each way of changing a value with each way of reading it, at two sizes, beside tclsh. */
import { type Shell, TCLVM, runScript } from '../shells.js';
import { SAMPLER, type Sample, findSample, roundOf } from './script.js';
import { KINDS } from './ways.js';

export const SLOWEST_ALLOWED = 4;

/** A step that costs the whole value grows tenfold. Timings vary by up to about this factor. */
const GROWTH_NOISE = 2.5;

/** What cache misses and the collector add to a step at 10n. Merely copying that value takes longer. */
const NOISE_MICROSECONDS = 1.5;

const SMALL_SIZE = 2000;
const TCLSH_MICROSECONDS = 15_000;
const TCLVM_MICROSECONDS = 35_000;
const RETRY_STRETCH = 5;

interface Figures {
  /** Microseconds for a step, at n and at 10n. */
  readonly tclsh: readonly number[];
  readonly tclvm: readonly number[];
}

export type CellResult = { readonly name: string } & (
  { readonly verdict: 'differs' | 'failed' } | ({ readonly verdict: 'agrees' } & Figures)
);

/** Each is `kind/change/read`. */
export const CELL_NAMES = Object.entries(KINDS).flatMap(([kind, { changes, reads }]) =>
  Object.keys(changes).flatMap((change) => Object.keys(reads).map((read) => `${kind}/${change}/${read}`)),
);

export const growth = ([small, large]: readonly number[]): number => large / small;

/** tclvm's time over tclsh's, at the size where that is worse. */
export const slowness = ({ tclsh, tclvm }: Figures): number => Math.max(...tclvm.map((time, at) => time / tclsh[at]));

/** Above 1, tclvm's step grows faster than tclsh's by more than noise. */
export const excessGrowth = ({ tclsh, tclvm }: Figures): number =>
  tclvm[1] / (tclvm[0] * Math.max(1, growth(tclsh)) * GROWTH_NOISE + NOISE_MICROSECONDS);

/** The cells of each way of changing, which share a process. */
export function rowsOf(cells: readonly string[]): Map<string, string[]> {
  const rows = new Map<string, string[]>();
  for (const cell of cells) {
    const row = cell.slice(0, cell.lastIndexOf('/'));
    rows.set(row, [...(rows.get(row) ?? []), cell]);
  }
  return rows;
}

function run(shell: Shell, cells: readonly string[], sizes: readonly number[], allowed: number): string {
  const scripts = cells.map(
    (cell) => `${roundOf(cell)}catch {foreach n {${sizes.join(' ')}} {sample ${cell} $n ${allowed}}}`,
  );
  return runScript(shell, SAMPLER + scripts.join('')).output ?? '';
}

const agree = (a: Sample, b: Sample): boolean =>
  a.checksums.slice(0, b.checksums.length).every((checksum, at) => checksum === b.checksums[at]);

function judge(name: string, sizes: readonly number[], outputs: readonly string[]): CellResult {
  const [tclsh, tclvm] = outputs.map((output) => sizes.flatMap((size) => findSample(output, name, size) ?? []));
  if (tclsh.length < sizes.length || tclvm.length < sizes.length) return { name, verdict: 'failed' };
  if (!tclsh.every((sample, at) => agree(sample, tclvm[at]))) return { name, verdict: 'differs' };
  const times = (samples: readonly Sample[]): number[] => samples.map((sample) => sample.microseconds);
  return { name, verdict: 'agrees', tclsh: times(tclsh), tclvm: times(tclvm) };
}

/** Whether a cell misses a bar. A run that was cold or disturbed, or in which the heap grew, may be the cause. */
function isDoubtful(result: CellResult): boolean {
  if (result.verdict !== 'agrees') return false;
  return slowness(result) > SLOWEST_ALLOWED || excessGrowth(result) > 1;
}

/** Doubtful cells are run again for longer, up to `runs` times in all, and each shell's best times count. */
export function measureRow(cells: readonly string[], tclsh: Shell, scale: number, runs: number): CellResult[] {
  const small = Math.max(4, Math.round(SMALL_SIZE * scale));
  const sizes = [small, 10 * small];
  const outputs = ['', ''];
  const results = (): CellResult[] => cells.map((cell) => judge(cell, sizes, outputs));
  for (let round = 0, pending = cells; round < runs && pending.length > 0; round++) {
    const stretch = scale * (round === 0 ? 1 : RETRY_STRETCH);
    outputs[0] += run(tclsh, pending, sizes, TCLSH_MICROSECONDS * stretch);
    // The small size comes again once the code is warm.
    outputs[1] += run(TCLVM, pending, [...sizes, small], TCLVM_MICROSECONDS * stretch);
    pending = results()
      .filter(isDoubtful)
      .map(({ name }) => name);
  }
  return results();
}
