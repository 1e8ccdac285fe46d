import { getCatalog } from '@/lib/roles/queries';
import { permissionOptions } from './permission-options';

export const GET = permissionOptions(getCatalog);
