// Runs the shell that its first argument names, and reports on descriptor 3 how V8 came by each part.
/* eslint-disable @typescript-eslint/no-require-imports */
const { writeSync } = require('node:fs');
const vm = require('node:vm');

const report = { cached: [], uncached: [] };
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    const part = /shell-(\w+)\.js$/.exec(options?.filename)?.[1];
    if (part !== undefined) report[this.cachedDataRejected === false ? 'cached' : 'uncached'].push(part);
  }
};
process.on('exit', () => {
  report.hasWorker = process.moduleLoadList.includes('NativeModule worker_threads');
  writeSync(3, JSON.stringify(report));
});
process.argv.splice(1, 1);
require(process.argv[1]);
