#!/usr/bin/env node
import { keepAwake } from './keep-awake';
import { main } from './main';

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', () => process.exit());

process.exitCode = await keepAwake(() => main(process.argv.slice(2)));
