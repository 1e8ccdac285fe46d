export { exportEntries as GET } from '@/lib/audit/export';
