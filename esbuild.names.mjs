// The members that the browser builds may rename.
import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

function parsed(path) {
  return ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.ES2022, true);
}

function visit(node, action) {
  action(node);
  ts.forEachChild(node, (child) => visit(child, action));
}

function filesUnder(folder, pattern) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  return names.map((name) => join(folder, name));
}

/** Declarations of the objects that are not ours alone: the platform's, pako's and the public API's. */
function foreignDeclarations() {
  const platform = filesUnder(dirname(ts.getDefaultLibFilePath({})), /^lib\.(es|dom).*\.d\.ts$/);
  return [...platform, ...filesUnder('node_modules/pako/dist', /\.d\.ts$/), 'runtime/api/public.ts'];
}

/** Whether a node declares a member of a class or an interface. */
function isMember(node) {
  return ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
}

/** Whether a node is a key of a named object literal, which may be a table that is looked up by a script's words. */
function isTableKey({ parent }) {
  if (parent === undefined || !ts.isObjectLiteralExpression(parent)) return false;
  return ts.isVariableDeclaration(ts.isAssertionExpression(parent.parent) ? parent.parent.parent : parent.parent);
}

/**
 * Matches the names of our own members that are only ever written out in the source. A name stays if a foreign
 * declaration or a table has it, if a module exports it, or if it is a word of any string, such as the JIT's templates.
 */
export function privateNames() {
  const names = new Set();
  const kept = new Set();
  const keep = (text, pattern) => text.match(pattern)?.forEach((word) => kept.add(word));
  for (const path of foreignDeclarations()) keep(readFileSync(path, 'utf8'), /\w+(?=\??[:(<])/g);
  for (const path of ['vm', 'compiler', 'runtime'].flatMap((folder) => filesUnder(folder, /\.ts$/))) {
    const file = parsed(path);
    keep(file.text, /(?<=^export (?:function\*?|const|class) )\w+/gm);
    visit(file, (node) => {
      if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) keep(node.text, /\w+/g);
      else if (isTableKey(node)) kept.add(node.name?.text);
      else if (isMember(node) && node.name !== undefined && ts.isIdentifier(node.name)) names.add(node.name.text);
    });
  }
  return new RegExp(`^(?:${[...names].filter((name) => !kept.has(name)).join('|')})$`);
}
