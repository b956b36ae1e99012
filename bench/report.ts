/** Results as Markdown tables, which read well in a terminal too. */
import type { Comparison, Figures } from './comparisons/comparison.js';
import type { MicroResult } from './micro.js';
import { type Measurement, type ProgramResult, meanSpeedUp } from './programs.js';

type ComparisonResult = Omit<Comparison, 'measure'> & Figures;

function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_cell, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`;
  const padded = rows.map((row) =>
    line(row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at])))),
  );
  const rule = line(widths.map((width, at) => (at === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`)));
  return padded[0] + rule + padded.slice(1).join('');
}

function figure(number: number | undefined): string {
  if (number === undefined) return '-';
  return Math.abs(number) >= 100 ? number.toFixed(0) : number.toPrecision(3);
}

function speed({ verdict, speedUp }: Measurement): string {
  return speedUp === undefined ? verdict : `${speedUp.toFixed(2)}x`;
}

/** The first shell is the reference. */
export function programTable(results: readonly ProgramResult[], shells: readonly string[]): string {
  const [reference, ...others] = shells;
  return table([
    ['Program', `${reference} ms`, ...others, ...shells.map((shell) => `${shell} MB`)],
    ...results.map(({ name, shells: measured }) => [
      name,
      figure(measured[reference].milliseconds),
      ...others.map((shell) => speed(measured[shell])),
      ...shells.map((shell) => measured[shell].peakMegabytes?.toFixed(0) ?? '-'),
    ]),
    [
      'Geometric mean',
      '',
      ...others.map((shell) => `${meanSpeedUp(results, shell).toFixed(2)}x`),
      ...shells.map(() => ''),
    ],
  ]);
}

export function microTable(results: readonly MicroResult[]): string {
  const rows = results.map(({ name, microseconds, margin }) => [name, figure(microseconds), `±${margin.toFixed(1)}%`]);
  return table([['Operation', 'µs', 'Margin'], ...rows]);
}

export function comparisonTable(results: readonly ComparisonResult[]): string {
  const rows = results.map(({ name, unit, tclvm, reference, against }) => [
    name,
    unit,
    figure(tclvm),
    figure(reference),
    against,
  ]);
  return table([['Measure', 'Unit', 'tclvm', 'Reference', 'Which is'], ...rows]);
}
