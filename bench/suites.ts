import { auditExport } from './app/export';
import { javascript } from './app/javascript';
import { pages } from './app/pages';
import type { Suite } from './suite';
import { checks } from './suites/checks';
import { firstPages } from './suites/first-pages';
import { scans, sensitiveScans } from './suites/scans';
import { imports, roleEdits, smallWrites } from './suites/writes';

/** In the order in which they run and are reported. */
export const suites: Suite[] = [
  scans,
  sensitiveScans,
  firstPages,
  checks,
  smallWrites,
  roleEdits,
  imports,
  pages,
  auditExport,
  javascript,
];
