#!/usr/bin/env node
// Plain JavaScript with no imports from packages, because on a fresh clone it runs before any are installed.
import { join } from 'node:path';
import { ensureDependencies, root } from './dependencies.js';

ensureDependencies();
const { register } = await import('tsx/esm/api');
register({ tsconfig: join(root, 'tsconfig.json') });
const { main } = await import('../cli/main');
await main();
