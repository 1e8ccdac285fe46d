// Everything that `gatehouse doctor` and the structural test ask of a database.
import { auditChecks } from './audit-checks';
import type { Check } from './check';
import { factChecks } from './fact-checks';
import { keyChecks } from './key-checks';
import { policyChecks } from './policy-checks';
import { schemaChecks } from './schema-checks';

export const checks: readonly Check[] = [...schemaChecks, ...policyChecks, ...keyChecks, ...factChecks, ...auditChecks];
