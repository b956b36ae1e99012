/** Builds the playground into build/playground/ and serves it on localhost. Run it from the project's root. */
import { parseArgs } from 'node:util';
import { context } from 'esbuild';

const OUTPUT = 'build/playground';

const { values } = parseArgs({ options: { port: { type: 'string' } } });
const builder = await context({
  entryPoints: ['index.html', 'style.css', 'main.ts', 'worker.ts'].map((name) => `docs/playground/${name}`),
  outdir: OUTPUT,
  loader: { '.html': 'copy', '.tcl': 'text' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
});
await builder.rebuild();
const port = values.port === undefined ? undefined : Number(values.port);
const server = await builder.serve({ host: '127.0.0.1', port, servedir: OUTPUT });
console.log(`The playground is in ${OUTPUT}/ and at http://127.0.0.1:${server.port}/`);
