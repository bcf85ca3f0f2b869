import type { Handlers } from '../../contract/request';
import type { IMPORTS_REQUESTS } from '../../contract/imports';
import type { Session } from '../session';

export const importsHandlers: Handlers<typeof IMPORTS_REQUESTS, Session> = {};
