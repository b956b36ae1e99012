import type { Engine, Tariff } from './engine.js';

const tariff = ({ name, threshold, rate }: Tariff): string => `function ${name}(units)
  local total = 0
  for unit = 0, units - 1 do
    if unit > ${threshold} then total = total + unit * ${rate} else total = total + 1 end
  end
  local label = "${name}:" .. total
  return total + #label
end
charge = ${name}(12)
sum = sum + charge`;

export const wasmoon: Engine = {
  language: {
    first: 'return 6 * 7',
    rule: (threshold) =>
      `return price * quantity > ${threshold} and quantity < 10 and price * quantity - ${threshold} or 0`,
    tariffs: (tariffs) => `sum = 0 ${tariffs.map(tariff).join('\n')} return sum`,
    hostCalls: (count) => `local sum = 0 for i = 0, ${count - 1} do sum = sum + host(i) end return sum`,
    fibonacci: (n) => `local function fib(n) return n < 2 and n or fib(n - 1) + fib(n - 2) end return fib(${n})`,
    endless: 'while true do end',
  },
  async load() {
    const factory = new (await import('wasmoon')).LuaFactory();
    await factory.getLuaModule();
    return async (limits) => {
      const lua = await factory.createEngine({ traceAllocations: limits !== undefined });
      if (limits) lua.global.setMemoryMax(limits.memoryBytes);
      // `doStringSync` takes no deadline, and leaves each result on the stack, which a long run would overflow.
      const run = (script: string, timeMs?: number): unknown => {
        const thread = timeMs === undefined ? lua.global : lua.global.newThread();
        if (timeMs !== undefined) thread.setTimeout(Date.now() + timeMs);
        try {
          thread.loadString(script);
          return thread.runSync()[0];
        } finally {
          if (timeMs !== undefined) thread.close();
          lua.global.setTop(0);
        }
      };
      return {
        evaluate: (script) => run(script, limits?.timeMs) as number,
        set: (name, value) => lua.global.set(name, value),
        compileArea: () => run('return function (w, h) return w * h end') as (w: number, h: number) => number,
        define: (name, work) => lua.global.set(name, work),
      };
    };
  },
};
