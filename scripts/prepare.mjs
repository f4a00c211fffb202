// npm runs this to pack the package and to install it from git, and both need the build.
// It also runs it after a plain install in a checkout, which should not wait for one.
import { execSync } from 'node:child_process';
import { resolve } from 'node:path';

const { INIT_CWD = '.', npm_command: command = '', npm_config_global: isGlobal } = process.env;
const isInstallingHere =
  ['install', 'ci'].includes(command) && !isGlobal && resolve(INIT_CWD) === process.cwd();

// Standard output is left to npm, which prints the tarball's name there.
if (!isInstallingHere)
  execSync('npm run --silent build', { stdio: ['ignore', process.stderr, process.stderr] });
