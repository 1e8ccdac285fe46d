import { expect, test } from 'vitest';
import { runCheck } from '@/cli/doctor/check';
import { checks } from '@/cli/doctor/checks';
import { useDatabase } from '../support/database';

const { sql } = useDatabase('project');

test.each(checks.filter(({ isAdvice }) => !isAdvice).map((check) => [check.rule, check]))('%s', async (_, check) => {
  expect(await runCheck(sql, check)).toEqual([]);
});
