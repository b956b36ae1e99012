// A generated program is a tree: a statement is a string, or an array of strings and blocks, and a block is
// `{ statements, before, after }`. Any statement can be left out, which is how a failing program is shrunk.

/** The text of a block's inside. */
export function render({ statements, before, after }) {
  const piece = (part) => (typeof part === 'object' ? `{\n${render(part)}\n}` : part);
  const lines = statements.map((statement) => (Array.isArray(statement) ? statement.map(piece).join('') : statement));
  return [before, ...lines, after].filter((line) => line !== undefined).join('\n');
}

/** Each block that is this one with a statement left out, at any depth. */
export function* reductions(block) {
  for (const [at, statement] of block.statements.entries()) {
    yield { ...block, statements: block.statements.toSpliced(at, 1) };
    if (!Array.isArray(statement)) continue;
    for (const [index, part] of statement.entries()) {
      if (typeof part !== 'object') continue;
      for (const smaller of reductions(part))
        yield { ...block, statements: block.statements.with(at, statement.with(index, smaller)) };
    }
  }
}
