import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*.test.tsx', '**/testing/**', 'e2e/**'];

/** Imports point one way: each layer may use only the layers listed beside it. */
const LAYERS = {
  'src/dsp': [],
  'src/instrument': [],
  worklet: ['dsp', 'instrument'],
  'src/formats': ['dsp', 'instrument'],
  'src/worker': ['dsp', 'instrument', 'formats', 'worklet'],
  'src/sampler': ['dsp', 'instrument', 'worker', 'worklet'],
  'src/midi': ['instrument'],
  'src/state': ['dsp', 'instrument', 'sampler', 'midi'],
  'src/ui': ['dsp', 'instrument', 'state'],
  'src/cli': ['dsp', 'instrument', 'formats', 'worker'],
};
const layerName = (folder) => folder.replace('src/', '');

const layerRules = Object.entries(LAYERS).map(([folder, allowed]) => {
  const barred = Object.keys(LAYERS)
    .filter((other) => other !== folder)
    .map(layerName)
    .filter((name) => !allowed.includes(name));
  // The engine has a `midi` folder of its own, which is not `src/midi`.
  const source = folder === 'worklet' ? 'src/' : '(src/)?';
  const patterns = [
    {
      regex: `^(\\.\\./)+${source}(${barred.join('|')})/`,
      message: `${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    { regex: '/testing/', message: 'Only tests may import test support.' },
  ];
  if (folder !== 'src/ui') patterns.push({ regex: '^react', message: 'React belongs in src/ui.' });
  return {
    files: [`${folder}/**`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  { ignores: ['**/dist', '**/*.generated.ts', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['src/ui/**', 'examples/react/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layerRules,
);
