/** `npm run bench`. */
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { InvalidArgumentError, program } from 'commander';
import { drawChart } from './chart.js';
import { COMPARISONS } from './comparisons/index.js';
import { CELL_NAMES, measureRow, rowsOf } from './crossed/index.js';
import { JOB_NAMES, measureEngines } from './engines/index.js';
import { MICRO_BENCHMARKS, measureMicro } from './micro.js';
import { type Folder, type ProgramResult, interleave, programNames, programText, summarize } from './programs.js';
import { comparisonTable, crossedTable, engineTable, microTable, programTable, shortTable } from './report.js';
import { REPORT_PEAK, type Shell, TCLVM, hasTcllib, installed, tclvm } from './shells.js';
import { START_UP, measureShort } from './short.js';

const GROUPS = ['programs', 'libraries', 'corners', 'short', 'micro', 'comparisons', 'engines', 'crossed'];
const DEFAULT_SCALES = { programs: 3, libraries: 5, corners: 1, crossed: 1 };

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

program
  .name('npm run bench --')
  .description('Measures tclvm beside tclsh and jimsh, where those are installed, and beside other embedded engines.')
  .argument(
    '[filter...]',
    `run only a group (${GROUPS.join(', ')}), what has this in its name, or both: short/crc. A * stands for any text`,
  )
  .option(
    '--scale <n>',
    `how much work each program does (default: ${DEFAULT_SCALES.programs}, and ${DEFAULT_SCALES.libraries} for libraries)`,
    positive,
  )
  .option('--runs <n>', 'take the best of this many runs', positive, 3)
  .option('--json <file>', 'also write the results as JSON')
  .option('--chart <file>', "also draw the programs' results as SVG")
  .parse();

const options = program.opts<{ scale?: number; runs: number; json?: string; chart?: string }>();
const runs = Math.ceil(options.runs);

function contains(name: string, pattern: string): boolean {
  return new RegExp(pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')).test(name);
}

function selects(filter: string, group: string, name: string): boolean {
  const [first, ...rest] = filter.split('/');
  return GROUPS.includes(first) ? first === group && contains(name, rest.join('/')) : contains(name, filter);
}

const choose = (group: string, names: readonly string[]): string[] =>
  names.filter((name) => program.args.length === 0 || program.args.some((filter) => selects(filter, group, name)));

const chosen = {
  programs: choose('programs', programNames('programs')),
  libraries: choose('libraries', programNames('libraries')),
  corners: choose('corners', programNames('corners')),
  short: choose('short', [START_UP, ...programNames('libraries')]),
  micro: choose('micro', Object.keys(MICRO_BENCHMARKS)),
  comparisons: choose(
    'comparisons',
    COMPARISONS.map(({ name }) => name),
  ),
  engines: choose('engines', JOB_NAMES),
  crossed: choose('crossed', CELL_NAMES),
};
if (Object.values(chosen).flat().length === 0) program.error(`nothing is named like ${program.args.join(' or ')}`);

const tclsh = installed('tclsh');
const vmAlone = tclvm('--no-jit', '--no-jit');
const fullShells = tclsh ? [tclsh, TCLVM, vmAlone] : [vmAlone, TCLVM];
const allShells = fullShells.concat(installed('jimsh') ?? []);
const namesOf = (shells: readonly Shell[]): string[] => shells.map((shell) => shell.name);

const machine = `${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`;
console.log(`${machine}\n`);

const needsTcllib = [...chosen.libraries, ...chosen.short].some((name) => name !== START_UP);
if (needsTcllib && !hasTcllib(fullShells[0])) {
  console.log('Skipping the libraries and their short runs: tcllib is not installed.\n');
  chosen.libraries = [];
  chosen.short = chosen.short.filter((name) => name === START_UP);
}

if (chosen.crossed.length > 0 && !tclsh) console.log('Skipping the crossed table: tclsh is not installed.\n');
const crossedRows = tclsh ? [...rowsOf(chosen.crossed)] : [];

const total = Object.values({ ...chosen, crossed: crossedRows.map(([row]) => row) }).flat().length;
let started = 0;
function announce(name: string): string {
  console.error(`[${++started}/${total}] ${name}`);
  return name;
}

function measureFolder(folder: Folder, shells: readonly Shell[]): ProgramResult[] {
  const scale = options.scale ?? DEFAULT_SCALES[folder];
  return chosen[folder].map((name) =>
    summarize(announce(name), shells, interleave(programText(folder, name) + REPORT_PEAK, shells, scale, runs)),
  );
}

const programs = measureFolder('programs', allShells);
if (programs.length > 0) console.log(programTable('Program', programs, namesOf(allShells)));
if (options.chart) writeFileSync(options.chart, drawChart(programs, namesOf(allShells)));

const libraries = measureFolder('libraries', fullShells);
if (libraries.length > 0) console.log(programTable('Library', libraries, namesOf(fullShells)));

const corners = measureFolder('corners', fullShells.slice(0, 2));
if (corners.length > 0) console.log(programTable('Corner', corners, namesOf(fullShells.slice(0, 2))));

const short = chosen.short.map((name) => measureShort(announce(name), fullShells, runs));
if (short.length > 0) console.log(shortTable(short, namesOf(fullShells)));

const micro = chosen.micro.map((name) => measureMicro(announce(name)));
if (micro.length > 0) console.log(microTable(micro));

const comparisons = COMPARISONS.filter(({ name }) => chosen.comparisons.includes(name)).map(
  ({ name, unit, against, measure }) => ({
    name: announce(name),
    unit,
    against,
    ...measure(),
  }),
);
if (comparisons.length > 0) console.log(comparisonTable(comparisons));

const engines = chosen.engines.map((name) => measureEngines(announce(name), runs));
if (engines.length > 0) console.log(engineTable(engines));

const crossed = crossedRows.flatMap(([row, cells]) => {
  announce(row);
  return measureRow(cells, fullShells[0], options.scale ?? DEFAULT_SCALES.crossed, runs);
});
if (crossed.length > 0) console.log(crossedTable(crossed));

if (options.json) {
  const results = { machine, programs, libraries, corners, short, micro, comparisons, engines, crossed };
  writeFileSync(options.json, `${JSON.stringify(results, null, 2)}\n`);
}
const wrong = [
  ...[...programs, ...libraries, ...corners, ...short].filter(({ shells }) =>
    [TCLVM, vmAlone].some(({ name }) => name in shells && shells[name].verdict !== 'agrees'),
  ),
  ...crossed.filter(({ verdict }) => verdict !== 'agrees'),
];
if (wrong.length > 0) {
  console.error(`tclvm's output is wrong for ${wrong.map(({ name }) => name).join(', ')}`);
  process.exitCode = 1;
}
