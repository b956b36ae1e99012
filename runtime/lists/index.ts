import { pure } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { listIndex, listLength, listPath } from '../../vm/values/access.js';
import { concatenate } from '../../vm/values/concatenation.js';
import { List } from '../../vm/values/list.js';
import { EDITING_COMMANDS } from './editing.js';
import { lsearch } from './search.js';
import { lsort } from './sort.js';
import { join, split } from './text.js';

export function addListCommands(library: Library): void {
  library.add([
    pure('list ?arg ...?', (items) => new List(items)),
    pure('llength list', listLength),
    pure('lindex list ?index ...?', (list, indices) =>
      indices.length === 1 ? listIndex(list, indices[0]) : listPath(list, indices),
    ),
    pure('concat ?arg ...?', concatenate),
    ...EDITING_COMMANDS,
    join,
    split,
    lsearch,
    lsort,
  ]);
}
