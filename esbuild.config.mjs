// Builds dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';

/** @type {import('esbuild').BuildOptions} */
const common = { bundle: true, target: 'es2022', packages: 'external', logLevel: 'warning' };

/** What this runs is compiled ahead of time, in the code cache. */
const WARM_UP = `
proc twice {n {by 2}} { if {$n > 0} { return [expr {$n * $by}] } }
foreach n [list 1 2] { lappend all [twice $n]; set seen($n) "n=$n" }
for {set i 0} {$i < 2} {incr i} { catch {append text [lindex $all $i]} }
puts $text
`;

async function buildShell() {
  await Promise.all([
    build({
      ...common,
      platform: 'node',
      entryPoints: { shell: 'runtime/shell/main.ts' },
      outdir: 'dist',
      format: 'iife',
      globalName: 'shell',
      minifySyntax: true,
      // Bundled, so that it is in the code cache rather than parsed at every start.
      alias: { pako: './node_modules/pako/dist/pako.mjs' },
      banner: { js: '(function (require, __dirname) { "use strict";' },
      footer: { js: 'return shell; })' },
    }),
    build({
      ...common,
      platform: 'node',
      entryPoints: ['runtime/shell/launcher.ts'],
      outfile: 'dist/cli.cjs',
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  chmodSync('dist/cli.cjs', 0o755);
  const scratch = mkdtempSync(join(tmpdir(), 'tclvm-'));
  writeFileSync(join(scratch, 'warm-up.tcl'), WARM_UP);
  const env = { ...process.env, TCLVM_WRITE_CODE_CACHE: '1' };
  execFileSync(process.execPath, ['dist/cli.cjs', join(scratch, 'warm-up.tcl')], { env });
  rmSync(scratch, { recursive: true });
}

await buildShell();
