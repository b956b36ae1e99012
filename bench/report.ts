/** Results as Markdown tables, which read well in a terminal too. */
import type { Comparison, Figures } from './comparisons/comparison.js';
import { type CellResult, SLOWEST_ALLOWED, excessGrowth, growth, slowness } from './crossed/index.js';
import type { EngineResult } from './engines/index.js';
import type { MicroResult } from './micro.js';
import { type Measurement, type ProgramResult, meanSpeedUp } from './programs.js';
import { START_UP, type ShortResult } from './short.js';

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
export function programTable(title: string, results: readonly ProgramResult[], shells: readonly string[]): string {
  const [reference, ...others] = shells;
  return table([
    [title, `${reference} ms`, ...others, ...shells.map((shell) => `${shell} MB`)],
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

function median(numbers: readonly number[]): number | undefined {
  const sorted = numbers.toSorted((a, b) => a - b);
  return sorted.length === 0 ? undefined : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function shortTable(results: readonly ShortResult[], shells: readonly string[]): string {
  const onNode = Object.keys(results[0].beyondNode);
  const columns = ({ emptyNode, shells: measured, beyondNode }: ShortResult): (number | undefined)[] => [
    ...shells.map((shell) => measured[shell].milliseconds),
    emptyNode,
    ...onNode.map((shell) => beyondNode[shell]),
  ];
  const rows = results.map(columns);
  const drivers = rows.filter((_row, at) => results[at].name !== START_UP);
  const medians = rows[0].map((_cell, at) => median(drivers.flatMap((row) => row[at] ?? [])));
  return table([
    ['Short run, ms', ...shells, 'Empty Node', ...onNode.map((shell) => `${shell} beyond Node`)],
    ...rows.map((row, at) => [results[at].name, ...row.map(figure)]),
    ...(drivers.length > 1 ? [['Median of the libraries', ...medians.map(figure)]] : []),
  ]);
}

const GROWS = 'GROWS';
const SLOW = 'SLOW';

function marks(result: CellResult): string[] {
  if (result.verdict !== 'agrees') return [result.verdict];
  return [...(excessGrowth(result) > 1 ? [GROWS] : []), ...(slowness(result) > SLOWEST_ALLOWED ? [SLOW] : [])];
}

/** Ends with a line that counts the marks. */
export function crossedTable(results: readonly CellResult[]): string {
  const figures = (result: CellResult): (number | undefined)[] =>
    result.verdict === 'agrees'
      ? [result.tclsh[1], result.tclvm[1], growth(result.tclsh), growth(result.tclvm), slowness(result)]
      : Array.from({ length: 5 });
  const count = (...wanted: string[]): number =>
    results.filter((result) => marks(result).some((mark) => wanted.includes(mark))).length;
  const cells = table([
    ['Kind/change/read', 'tclsh µs', 'tclvm µs', 'tclsh growth', 'tclvm growth', 'Times slower', 'Marks'],
    ...results.map((result) => [result.name, ...figures(result).map(figure), marks(result).join(' ')]),
  ]);
  return (
    `${cells}\nOf ${results.length} cells, ${count(GROWS)} grow faster than in tclsh, ` +
    `${count(SLOW)} are over ${SLOWEST_ALLOWED} times slower, and ${count('differs', 'failed')} differ or fail.`
  );
}

export function engineTable(results: readonly EngineResult[]): string {
  const engines = Object.keys(results[0].engines);
  return table([
    ['Job', 'Unit', ...engines],
    ...results.map(({ name, unit, engines: times }) => [name, unit, ...engines.map((engine) => figure(times[engine]))]),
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
