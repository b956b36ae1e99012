/** `npm run bench`. */
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { InvalidArgumentError, program } from 'commander';
import { drawChart } from './chart.js';
import { COMPARISONS } from './comparisons/index.js';
import { MICRO_BENCHMARKS, measureMicro } from './micro.js';
import { measureProgram, programNames } from './programs.js';
import { comparisonTable, microTable, programTable } from './report.js';
import { TCLVM, installed, tclvm } from './shells.js';

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

program
  .name('npm run bench --')
  .description('Measures tclvm beside tclsh and jimsh, where those are installed.')
  .argument('[filter...]', 'run only what has one of these in its name, or in its group: programs, micro, comparisons')
  .option('--scale <n>', 'how much work each program does', positive, 3)
  .option('--runs <n>', 'take the best of this many runs', positive, 3)
  .option('--json <file>', 'also write the results as JSON')
  .option('--chart <file>', "also draw the programs' results as SVG")
  .parse();

const options = program.opts<{ scale: number; runs: number; json?: string; chart?: string }>();
const wanted = (group: string, name: string): boolean =>
  program.args.length === 0 || program.args.some((filter) => filter === group || name.includes(filter));

const chosenPrograms = programNames().filter((name) => wanted('programs', name));
const chosenMicro = Object.keys(MICRO_BENCHMARKS).filter((name) => wanted('micro', name));
const chosenComparisons = COMPARISONS.filter(({ name }) => wanted('comparisons', name));
const total = chosenPrograms.length + chosenMicro.length + chosenComparisons.length;
if (total === 0) program.error(`nothing is named like ${program.args.join(' or ')}`);

let started = 0;
function announce(name: string): string {
  console.error(`[${++started}/${total}] ${name}`);
  return name;
}

const tclsh = installed('tclsh');
const vmAlone = tclvm('--no-jit', '--no-jit');
const shells = (tclsh ? [tclsh, TCLVM, vmAlone] : [vmAlone, TCLVM]).concat(installed('jimsh') ?? []);
const shellNames = shells.map((shell) => shell.name);

const machine = `${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`;
console.log(`${machine}\n`);

const programs = chosenPrograms.map((name) =>
  measureProgram(announce(name), shells, options.scale, Math.ceil(options.runs)),
);
if (programs.length > 0) console.log(programTable(programs, shellNames));
if (options.chart) writeFileSync(options.chart, drawChart(programs, shellNames));

const micro = chosenMicro.map((name) => measureMicro(announce(name)));
if (micro.length > 0) console.log(microTable(micro));

const comparisons = chosenComparisons.map(({ name, unit, against, measure }) => ({
  name: announce(name),
  unit,
  against,
  ...measure(),
}));
if (comparisons.length > 0) console.log(comparisonTable(comparisons));

if (options.json) {
  writeFileSync(options.json, `${JSON.stringify({ machine, programs, micro, comparisons }, null, 2)}\n`);
}
const verdicts = programs.flatMap((result) => [TCLVM, vmAlone].map(({ name }) => result.shells[name].verdict));
if (verdicts.some((verdict) => verdict !== 'agrees')) {
  console.error("tclvm's output is wrong for some program");
  process.exitCode = 1;
}
