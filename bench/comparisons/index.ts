import type { Comparison } from './comparison.js';
import { COROUTINE_COMPARISONS } from './coroutines.js';
import { EMBEDDING_COMPARISONS } from './embedding.js';
import { FILE_COMPARISONS } from './files.js';
import { PREDICATE_COMPARISONS } from './predicate.js';
import { SERVER_COMPARISONS } from './server.js';
import { TICOL_COMPARISONS } from './ticol.js';

export const COMPARISONS: readonly Comparison[] = [
  ...COROUTINE_COMPARISONS,
  ...EMBEDDING_COMPARISONS,
  ...FILE_COMPARISONS,
  ...PREDICATE_COMPARISONS,
  ...SERVER_COMPARISONS,
  ...TICOL_COMPARISONS,
];
