/** Single operations, timed in this process. */
import Benchmark from 'benchmark';
import { Parser } from '../compiler/parser.js';
import { createInterpreter } from '../runtime/interpreter.js';
import { Literal } from '../vm/values/literal.js';

export interface MicroResult {
  readonly name: string;
  readonly microseconds: number;
  /** The relative margin of error, in percent. */
  readonly margin: number;
}

const SCRIPT = `
set total 0
foreach {key value} $pairs {
    if {[string length $key] > 3 && $value % 2 == 0} {
        lappend found "$key=[expr {$value * 2}]"
        incr total $value
    }
}`;

/** How many operations one call from JavaScript repeats in Tcl. */
const BATCH = 1000;

interface Micro {
  readonly operations: number;
  prepare(): () => void;
}

function repeated(setUp: string, command: string): Micro {
  return {
    operations: BATCH,
    prepare() {
      const interp = createInterpreter();
      interp.eval(`${setUp}; proc batch {} {for {set i 0} {$i < ${BATCH}} {incr i} {${command}}}`);
      return () => interp.call(['batch']);
    },
  };
}

export const MICRO_BENCHMARKS: Readonly<Record<string, Micro>> = {
  parse: { operations: 1, prepare: () => () => new Parser(SCRIPT).script() },
  compile: {
    operations: 1,
    prepare() {
      const interp = createInterpreter();
      return () => interp.compiler.compile(interp, interp.global, new Literal(SCRIPT), 'script');
    },
  },
  call: repeated('proc bump {name} {upvar 1 $name n; incr n}', 'bump count'),
  yield: repeated('coroutine next apply {{} {while 1 {yield}}}', 'next'),
};

export function measureMicro(name: string): MicroResult {
  const micro = MICRO_BENCHMARKS[name];
  const { stats, error } = new Benchmark(name, micro.prepare(), { maxTime: 1 }).run();
  if (error !== undefined) throw error;
  return { name, microseconds: (stats.mean * 1e6) / micro.operations, margin: stats.rme };
}
