import type { Engine, Tariff } from './engine.js';

const tariff = ({ name, threshold, rate }: Tariff): string => `function ${name}(units) {
  let total = 0;
  for (let unit = 0; unit < units; unit++) {
    if (unit > ${threshold}) total += unit * ${rate}; else total++;
  }
  const label = "${name}:" + total;
  return total + label.length;
}
var charge = ${name}(12);
sum += charge;`;

export const quickjs: Engine = {
  language: {
    first: '6 * 7',
    rule: (threshold) => `price * quantity > ${threshold} && quantity < 10 ? price * quantity - ${threshold} : 0`,
    tariffs: (tariffs) => `var sum = 0; ${tariffs.map(tariff).join('\n')} sum`,
    hostCalls: (count) =>
      `function run() { let sum = 0; for (let i = 0; i < ${count}; i++) sum += host(i); return sum; } run()`,
    fibonacci: (n) => `function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(${n})`,
    endless: 'for (;;) {}',
  },
  async load() {
    const module = await (await import('quickjs-emscripten')).getQuickJS();
    return async (limits) => {
      const context = module.newContext();
      let deadline = Infinity;
      if (limits) {
        context.runtime.setMemoryLimit(limits.memoryBytes);
        context.runtime.setInterruptHandler(() => Date.now() > deadline);
      }
      const toNumber = (result: ReturnType<typeof context.evalCode>): number =>
        context.unwrapResult(result).consume((handle) => context.getNumber(handle));
      return {
        evaluate(script) {
          if (limits) deadline = Date.now() + limits.timeMs;
          return toNumber(context.evalCode(script, 'script.js', { type: 'global' }));
        },
        set: (name, value) =>
          context.newNumber(value).consume((handle) => context.setProp(context.global, name, handle)),
        compileArea() {
          const area = context.unwrapResult(context.evalCode('(w, h) => w * h'));
          return (w, h) => {
            const handles = [context.newNumber(w), context.newNumber(h)];
            const result = toNumber(context.callFunction(area, context.undefined, handles));
            for (const handle of handles) handle.dispose();
            return result;
          };
        },
        define: (name, work) =>
          context
            .newFunction(name, (argument) => context.newNumber(work(context.getNumber(argument))))
            .consume((handle) => context.setProp(context.global, name, handle)),
      };
    };
  },
};
