import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NODE = { group: ['node:*'], message: 'Only runtime/node/ and runtime/shell/ may import Node: use the Host.' };
const above = (...folders) => ({
  group: folders.map((folder) => `**/${folder}/**`),
  message: 'Imports point one way: runtime, compiler, vm.',
});
/** For a file that is `depth` folders below runtime/extensions/. */
const beyondExtensions = (depth) => ({
  regex: `^(\\.\\./){${depth + 1}}(?!api/index\\.js$)`,
  message: 'An extension uses the embedding API alone: runtime/api/index.ts.',
});
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default typescript.config(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['vm/**'], rules: forbid(NODE, above('compiler', 'runtime')) },
  { files: ['compiler/**'], rules: forbid(NODE, above('runtime')) },
  { files: ['runtime/**'], ignores: ['runtime/node/**', 'runtime/shell/**'], rules: forbid(NODE) },
  ...[0, 1, 2, 3].map((depth) => ({
    files: [`runtime/extensions/${'*/'.repeat(depth)}*.ts`],
    rules: forbid(NODE, beyondExtensions(depth)),
  })),
);
