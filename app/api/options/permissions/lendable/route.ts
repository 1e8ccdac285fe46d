import { listLendable } from '@/lib/delegations/queries';
import { permissionOptions } from '../permission-options';

export const GET = permissionOptions(listLendable);
