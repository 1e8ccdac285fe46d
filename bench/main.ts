// `npm run bench` runs every suite, and `npm run bench -- scans checks` only those. docs/performance.md has the method.
// A whole run also draws docs/performance.svg.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { messageOf, progress } from '../cli/output';
import { projectRoot } from '../cli/settings';
import { chart } from './chart';
import { openDataSet, type DataSet, type OpenOptions } from './data/data-set';
import { LARGE, USUAL } from './data/sizes';
import { report } from './report';
import type { Result } from './suite';
import { suites } from './suites';

async function bench(names: string[], options: OpenOptions): Promise<void> {
  const unknown = names.find((name) => !suites.some((suite) => suite.name === name));
  if (unknown)
    throw new Error(`There is no suite ${unknown}. Choose from: ${suites.map(({ name }) => name).join(', ')}.`);

  const opened: DataSet[] = [];
  try {
    const usual = await openDataSet(USUAL, options);
    opened.push(usual);
    const large = await openDataSet(LARGE, { ...options, port: options.port && options.port + 2 });
    opened.push(large);

    const results: Result[] = [];
    for (const suite of suites.filter(({ name }) => names.length === 0 || names.includes(name))) {
      progress(`Measuring ${suite.name}`);
      try {
        results.push(...(await suite.run({ usual, large })));
      } catch (error) {
        console.error(`The suite ${suite.name} failed:`, error);
        process.exitCode = 1;
      }
    }
    console.log(`\n${report(results)}`);
    if (names.length === 0 && !process.exitCode)
      writeFileSync(join(projectRoot, 'docs', 'performance.svg'), chart(results));
  } finally {
    await Promise.all(opened.map((data) => data.close()));
  }
}

await new Command('npm run bench --')
  .argument('[suites...]', suites.map(({ name }) => name).join(', '))
  .option('--reuse', 'keep the data that was built last, even if the migrations or the seed have changed')
  .option('--port <number>', 'the first of four ports for the backends, instead of free ones', Number)
  .action(bench)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  });
