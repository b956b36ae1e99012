import benchmark from './benchmark.tcl';
import coroutines from './coroutines.tcl';
import filter from './filter.tcl';
import folding from './folding.tcl';

export const EXAMPLES: readonly { readonly title: string; readonly source: string }[] = [
  { title: 'Constant folding', source: folding },
  { title: 'Coroutines', source: coroutines },
  { title: 'Benchmark', source: benchmark },
  { title: 'Popover filter', source: filter },
];
