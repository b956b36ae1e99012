import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Api from '../../runtime/api/index.js';
import type { Engine, Tariff } from './engine.js';

const tariff = ({ name, threshold, rate }: Tariff): string => `proc ${name} {units} {
    set total 0
    for {set unit 0} {$unit < $units} {incr unit} {
        if {$unit > ${threshold}} {incr total [expr {$unit * ${rate}}]} else {incr total}
    }
    set label "${name}:$total"
    return [expr {$total + [string length $label]}]
}
set charge [${name} 12]
incr sum $charge`;

export const tclvm: Engine = {
  language: {
    first: 'expr {6 * 7}',
    rule: (threshold) =>
      `expr {$price * $quantity > ${threshold} && $quantity < 10 ? $price * $quantity - ${threshold} : 0}`,
    tariffs: (tariffs) => `set sum 0; ${tariffs.map(tariff).join('\n')}; set sum`,
    hostCalls: (count) =>
      `proc run {} {set sum 0; for {set i 0} {$i < ${count}} {incr i} {incr sum [host $i]}; return $sum}; run`,
    fibonacci: (n) => `proc fib {n} {expr {$n < 2 ? $n : [fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}}; fib ${n}`,
    endless: 'while 1 {}',
  },
  async load() {
    // The built package, as its users load it.
    const { Interp }: typeof Api = await import(pathToFileURL(resolve('dist/index.js')).href);
    return async (limits) => {
      const tcl = new Interp({ limits });
      return {
        evaluate: (script) => tcl.eval(script, { as: 'number' }),
        set: (name, value) => tcl.set(name, value),
        compileArea: () => tcl.compile(['w', 'h'], 'expr {$w * $h}', { as: 'number' }),
        define: (name, work) => tcl.define(name, work, { args: ['number'] }),
      };
    };
  },
};
